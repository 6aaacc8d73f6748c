"""A spline's corners are indices, which must follow their points when others come or go."""

from __future__ import annotations

import json

import numpy as np
from FreeCAD import DocumentObject, Vector

from ..shapes.edges.ends import describe_point
from ..shapes.errors import BlendError, translate
from ..shapes.spline.corners import read_corners
from ..solver.numerics.arrays import Array
from .objects.landmarks import SAME_PLACE
from .objects.properties import update


def corners_now(obj: DocumentObject, points: Array, *, leniently: bool = False) -> list[int]:
    """While there are as many points as before, the indices hold. Otherwise each is found by its place.

    One that is lost is refused, or `leniently` left out.
    """
    known = json.loads(obj.CornerMemory or "{}")
    if known.get("corners") != obj.Corners or known["count"] == len(points):
        kept = [each for each in obj.Corners if not leniently or -len(points) <= each < len(points)]
        return read_corners(kept, len(points))
    found = []
    for place in known["places"]:
        there = np.flatnonzero(np.linalg.norm(points - place, axis=1) <= SAME_PLACE)
        found += there[:1].tolist()
        if not (len(there) or leniently):
            text = translate(
                "Spiral",
                "The corner at {point} is gone, or moved while points were added or removed. "
                "Double-click the spline, and mark its corners again.",
            )
            raise BlendError(text.format(point=describe_point(Vector(*place))))
    return sorted(set(found))


def follow_corners(obj: DocumentObject, points: Array) -> list[int]:
    """Bring the object's `Corners` up to date, and remember where they are."""
    corners = corners_now(obj, points)
    update(obj, "Corners", corners)
    facts = {"corners": corners, "count": len(points), "places": points[corners].tolist()}
    update(obj, "CornerMemory", json.dumps(facts) if corners else "")
    return corners
