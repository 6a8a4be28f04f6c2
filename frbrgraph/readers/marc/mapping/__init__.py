"""What the dialects share in turning fields into a description."""
