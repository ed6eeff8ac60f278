"""The pages on which a bank keeps its settings, vaults, rates and members."""
