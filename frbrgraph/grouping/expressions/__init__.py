"""Dividing a work into its expressions, and an expression into its titles."""
