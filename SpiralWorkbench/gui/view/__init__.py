"""Selection, overlays and the mouse."""
