"""Where FreeCAD finds the workbench after a pip install: it imports `init` and `init_gui` from here."""
