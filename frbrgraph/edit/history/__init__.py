"""The history of edits and decisions: listing and reverting steps, and withdrawing or exchanging edits."""
