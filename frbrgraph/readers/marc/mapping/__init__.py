"""What the MARC dialects share, beyond what all readers do."""
