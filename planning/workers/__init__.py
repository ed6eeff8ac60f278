"""Executes runs. The database holds the queue, the leases and the best plan so far; Redis only wakes workers."""
