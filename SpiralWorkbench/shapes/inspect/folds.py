"""Finding the faces that fold back on themselves, which the kernel's own check passes as valid."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import numpy as np
import Part
from FreeCAD import Vector

from ...solver.numerics.arrays import Array
from ...solver.numerics.progress import Progress, unreported
from ..errors import KERNEL_ERRORS

_NEVER_FOLD = (Part.Plane, Part.Cylinder, Part.Cone, Part.Sphere)
_LEAST_SAMPLES, _MOST_SAMPLES = 15, 41  # each way; between them, two for each knot
# A normal that still reverses within this many halvings of a step, or 1e-5 of a face, is not just turning
# fast.
_HALVINGS = 12


class Fold(NamedTuple):
    """A place where a face doubles back."""

    face: int  # an index into the shape's Faces
    point: Vector
    # For a face that is an offset of another, as Thickness makes: by how much, and the other's least radius.
    offset: float | None = None
    radius: float | None = None


def find_folds(shape: Part.Shape, progress: Progress = unreported) -> list[Fold]:
    """One for each face that folds."""
    faces = shape.Faces
    folds: list[Fold] = []
    for index, face in enumerate(faces):
        progress(index / len(faces))
        folds += filter(None, [fold_of(face, index)])
    return folds


def fold_of(face: Part.Face, index: int = 0) -> Fold | None:
    """The worst fold of a face that sampling finds."""
    surface = face.Surface
    if isinstance(surface, _NEVER_FOLD):
        return None
    if isinstance(surface, Part.OffsetSurface):
        return _offset_fold(face, index, surface.BasisSurface, surface.OffsetValue)
    places = _places(face, surface)
    normals = np.array([[_normal(surface, place) for place in row] for row in places.tolist()])
    for at, along in ((places, normals), (places.swapaxes(0, 1), normals.swapaxes(0, 1))):
        for i, j in np.argwhere((along[1:] * along[:-1]).sum(axis=2) < 0):
            place = _reversal(surface, at[i, j], at[i + 1, j])
            if place is not None and face.isPartOfDomain(*place):
                return Fold(index, surface.value(*place))
    return None


def _offset_fold(face: Part.Face, index: int, basis: Part.GeometrySurface, offset: float) -> Fold | None:
    """An offset folds wherever it reaches past a centre of curvature."""
    side, reaches = "Max" if offset > 0 else "Min", []
    for place in _places(face, basis).reshape(-1, 2).tolist():
        with suppress(RuntimeError, *KERNEL_ERRORS):  # A pole has no curvature.
            reaches.append((offset * basis.curvature(*place, side), place))
    for reach, place in sorted(reaches, reverse=True):
        if reach > 1 and face.isPartOfDomain(*place):
            return Fold(index, face.valueAt(*place), abs(offset), abs(offset) / reach)
    return None


def _places(face: Part.Face, surface: Part.GeometrySurface) -> Array:
    """A grid of (u, v) just within the face's range."""
    u0, u1, v0, v1 = face.ParameterRange
    profile = getattr(getattr(surface, "BasisCurve", None), "NbKnots", 0)
    axes = []
    for low, high, name in ((u0, u1, "NbUKnots"), (v0, v1, "NbVKnots")):
        count = min(max(_LEAST_SAMPLES, 2 * getattr(surface, name, profile) + 1), _MOST_SAMPLES)
        axes.append(low + (high - low) * (np.arange(count) + 0.47) / count)  # Folds often lie at a middle.
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=2)


def _normal(surface: Part.GeometrySurface, place: Array) -> tuple[float, float, float]:
    """Of any length, and of none at a pole."""
    normal = surface.getDN(*place, 1, 0).cross(surface.getDN(*place, 0, 1))
    return normal.x, normal.y, normal.z


def _reversal(surface: Part.GeometrySurface, one: Array, other: Array) -> Array | None:
    """Where the normal flips between two places, if it does not turn gradually."""
    for _ in range(_HALVINGS):
        middle = (one + other) / 2
        first, between, last = (np.array(_normal(surface, place)) for place in (one, middle, other))
        if first @ between < 0:
            other = middle
        elif between @ last < 0:
            one = middle
        else:
            return None
    return one
