"""Which records and references are one work."""
