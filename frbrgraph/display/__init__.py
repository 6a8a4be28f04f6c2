"""Yee's hierarchical displays (0.5), read from any graph through the shipped queries."""
