"""Plans the movement of cash between vaults and the Federal Reserve. Needs no database."""
