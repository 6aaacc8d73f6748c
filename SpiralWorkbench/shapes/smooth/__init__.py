"""Smooth: every joint of a flat profile made G2."""
