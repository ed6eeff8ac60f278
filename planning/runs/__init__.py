"""Creates, queues and ends runs, and stores their plans."""
