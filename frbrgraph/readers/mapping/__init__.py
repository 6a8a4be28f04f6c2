"""What the readers of MARC, graphs and lists share in making a description."""
