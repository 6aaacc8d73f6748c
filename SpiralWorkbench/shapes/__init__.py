"""Part edges in, Part curves out. This layer knows no document."""
