"""The admin site, for master data and records."""
