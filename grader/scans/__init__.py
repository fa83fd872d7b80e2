"""From scanned sheets to what is written on them. Only `returns` can be imported without the extra `scan`."""
