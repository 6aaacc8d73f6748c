"""A spline of spirals along points in space."""
