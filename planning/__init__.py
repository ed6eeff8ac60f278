"""The Django app: master data, runs and plans of several banks, and the doors to them."""
