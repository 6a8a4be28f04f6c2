"""COMARC/B: UNIMARC as COBISS adapts it, with events, artificial collections and holdings in the record."""
