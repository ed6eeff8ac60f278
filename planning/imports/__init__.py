"""Imports and exports a bank's data. `kinds` lists the kinds of table, and `problem` loads a whole bank."""
