"""Files in and out, with no knowledge of exercises: decoding, YAML with its places, tables, atomic writing."""
