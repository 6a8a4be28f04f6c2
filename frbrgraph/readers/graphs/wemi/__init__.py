"""The vocabularies that have works, expressions, manifestations and items: RDA, LRM, LRMoo and FRBR Core.

Producers mix them, and add Dublin Core, FOAF and MARC's relators, so one set of tables reads them all.
"""
