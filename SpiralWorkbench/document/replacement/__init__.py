"""Putting our fillet in the place of one of FreeCAD's own."""
