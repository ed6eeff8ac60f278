"""The long-running processes, and the probes and metrics that report on them."""
