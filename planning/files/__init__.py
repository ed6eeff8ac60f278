"""Tables in and out: one reader, one writer, and an importer for each kind of file."""
