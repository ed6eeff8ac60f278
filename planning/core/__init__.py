"""What every subject builds on: who acts, in which bank, the log, members, keys and master data."""
