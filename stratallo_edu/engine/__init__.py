"""`allocate` and `allocate_many`, written to be fast."""
