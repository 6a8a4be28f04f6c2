"""The graph as a file: in four serialisations, degressed, or in another vocabulary."""
