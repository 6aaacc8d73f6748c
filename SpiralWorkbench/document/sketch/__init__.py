"""Live curves: native sketch splines that are refitted whenever their sketch changes."""
