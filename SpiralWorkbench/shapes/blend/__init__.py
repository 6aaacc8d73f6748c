"""Blend: a curve between two edges."""
