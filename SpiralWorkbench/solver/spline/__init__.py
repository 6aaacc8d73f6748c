"""Splines of spirals, through points or within a tolerance of them."""
