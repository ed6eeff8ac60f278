"""What an upload page says of each kind of file: its columns, and a filled example."""
