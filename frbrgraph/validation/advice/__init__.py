"""What a finding adds to a bare result: the lines to look at, and "Did you mean"."""
