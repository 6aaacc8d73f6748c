"""Live blends and corners: native sketch splines that are refitted whenever their sketch changes."""
