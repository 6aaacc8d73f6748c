"""Corner: spiral, arc, spiral in place of a sharp corner."""
