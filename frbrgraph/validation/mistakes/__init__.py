"""What the program adds to shapes/warnings.ttl: quick answers to its queries, and "Did you mean"."""
