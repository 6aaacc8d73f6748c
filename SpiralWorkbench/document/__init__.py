"""Parametric objects and live sketch blends: all that is saved in a file."""
