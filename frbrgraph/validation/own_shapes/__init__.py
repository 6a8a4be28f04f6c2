"""What a team's own shapes need: limits, the ontology's superclasses, and a check for slips in them."""
