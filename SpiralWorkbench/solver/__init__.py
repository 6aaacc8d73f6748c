"""G2 curves between two curvature elements, as exact rational B-splines of degree 4.

The method is from A. Kurnosenko, "Applying inversion to construct rational spiral curves",
called "the paper" throughout. Points of the plane are complex numbers. FreeCAD is not needed.
"""

from .conics import spiral
from .curve import Curve
from .element import Element
from .errors import NoSpiralError, Reason
from .long import long_spiral
from .parabola import parabola_spirals
from .sound import transition
from .spline.through_points import spiral_spline

__all__ = [
    "Curve",
    "Element",
    "NoSpiralError",
    "Reason",
    "long_spiral",
    "parabola_spirals",
    "spiral",
    "spiral_spline",
    "transition",
]
