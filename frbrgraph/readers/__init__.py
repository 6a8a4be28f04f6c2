"""From the bytes of a file to descriptions of its records."""
