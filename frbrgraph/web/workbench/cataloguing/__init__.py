"""The pages on which a cataloguer finds, adds, edits and removes entities."""
