"""A plan's day: decide, adjust, execute, and roll what happened into the next morning's problem."""
