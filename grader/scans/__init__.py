"""From scanned sheets to what is written on them. `confirming` and `returns` work without the extra `scan`."""
