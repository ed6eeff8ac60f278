"""Reads and writes tables as CSV, xlsx or JSON rows. It uses no database."""
