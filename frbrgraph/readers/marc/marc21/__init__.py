"""MARC 21: bibliographic, holdings and authority records."""
