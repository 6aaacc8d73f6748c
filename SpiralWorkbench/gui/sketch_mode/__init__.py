"""What the user sees of live curves, and can do to them, while a sketch is open for editing."""
