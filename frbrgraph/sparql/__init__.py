"""Users' own SPARQL and the shipped queries: finding the text, binding parameters, writing the answer."""
