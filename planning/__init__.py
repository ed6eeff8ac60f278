"""The Django app: several banks' master data, runs and plans. docs/architecture.md shows its layers."""
