"""UNIMARC: bibliographic, holdings and authority records."""
