"""The steps of the history: noting what a write changes, and putting that in words."""
