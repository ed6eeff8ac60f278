"""The `search` strategy: annealing over trips, with each denomination kept as a min-cost flow."""
