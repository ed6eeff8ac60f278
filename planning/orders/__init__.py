"""Orders: how each stands, the notice that it needs, and what an approval does with it."""
