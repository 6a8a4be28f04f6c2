"""Graphs in other vocabularies, such as BIBFRAME, read as records."""
