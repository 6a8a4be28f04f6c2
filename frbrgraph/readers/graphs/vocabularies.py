"""The vocabularies that are read as records. A new one is added here."""

from frbrgraph.readers.graphs.schema import Schema

SCHEMA = Schema([])
