"""Inspect: how well edges meet."""
