"""Changing a catalogue: records and RDF in, regrouping, and a new snapshot out."""
