"""BIBFRAME 2, with the extensions of the Library of Congress and MADS/RDF."""
