"""Charts drawn on the server as SVG, so that they need no script and their links work by keyboard."""
