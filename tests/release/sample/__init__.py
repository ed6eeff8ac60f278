"""Has a release store synthetic data of every kind. It uses only public commands and routes, so any release can."""
