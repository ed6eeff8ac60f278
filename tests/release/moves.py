"""Where later migrations have moved what a release stored.

After an upgrade each released table must have all its old rows and columns. If a migration renames, splits or merges
any, give a query here that reads the table in its released shape. It must run on SQLite and on PostgreSQL:

    MOVES = {"3289288": {"planning_vault": "SELECT *, title AS name FROM planning_vault"}}
"""

MOVES: dict[str, dict[str, str]] = {}
"""Queries by release, and then by released table."""
