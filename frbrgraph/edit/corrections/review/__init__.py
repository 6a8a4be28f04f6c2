"""What deserves a cataloguer's eye: doubtful groups, near misses and suggestions, and deciding on them."""
