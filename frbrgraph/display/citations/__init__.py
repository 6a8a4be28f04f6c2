"""ISO 690 and ISBD citations, and bibliographies, all read from the graph."""
