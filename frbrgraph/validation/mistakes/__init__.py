"""What the program adds to shapes/warnings.ttl: quick answers to its queries, and what no shape can see."""
