"""The routes. Each one reads its request, calls a service and shows the result."""
