"""The default engine, which applies each constraint to all focus nodes at once. `reference` is the other."""
