"""What a cataloguer does to a catalogue: decisions about groups, and edits to entities."""
