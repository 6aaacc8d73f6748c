"""Commands, panels and previews: the only layer that uses Qt, Coin and FreeCADGui."""
