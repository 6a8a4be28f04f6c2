"""The forms of a title that grouping compares."""
