"""Converting records to N-Triples with no catalogue, as steps over partitions that any process can run."""
