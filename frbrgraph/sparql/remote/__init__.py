"""SPARQL servers: reading one as a catalogue, and sending a catalogue to one."""
