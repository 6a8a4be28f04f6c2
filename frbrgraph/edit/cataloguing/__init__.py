"""Work-first cataloguing from Python (Yee 0.4): find or add each level in turn, and edit what is there."""
