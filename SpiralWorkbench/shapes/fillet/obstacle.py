"""Why a plain fillet cannot be made G2, before it is known which of the user's edges is to blame."""

from __future__ import annotations

from FreeCAD import Vector

from ..errors import BlendError, translate


class FilletError(BlendError):
    """A refusal, with the edges that it is about as indices into the shape's Edges."""

    def __init__(self, message: str, edges: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.edges = edges


class Obstacle(Exception):
    """A whole reason and way out, and a point on the face of the fillet that it is about.

    Unless it stands `at_any_size`, a smaller size is looked for.
    """

    may_be_a_fold = True  # Whether it is how the kernel's fillet fails in a bend that is too tight.

    def __init__(self, reason: str, point: Vector, at_any_size: bool = False) -> None:
        super().__init__(reason)
        self.point, self.at_any_size = point, at_any_size


class Collision(Obstacle):
    """The fillet itself is sound, but something is in its way."""

    may_be_a_fold = False


class Overrun(Obstacle):
    """The ball rolls on the border of a face. The point is on that border."""

    may_be_a_fold = False


class OddEnd(Obstacle):
    """An end or a side of the fillet has no place on the faces round it."""


class NoSection(Obstacle):
    """No section fits at some place along a face."""


def odd_corner(point: Vector) -> Obstacle:
    """The kernel filled a gap with a patch that no ball rolls along, and none of ours fits there."""
    reason = translate(
        "Spiral",
        "The corner at ({x:.4g}, {y:.4g}, {z:.4g}) has no G2 form. Round all the edges that meet there in "
        "one step, with those of any earlier fillet; or in separate steps, the larger size first.",
    )
    return _in_corner(reason, point)


def unlike_sizes(point: Vector) -> Obstacle:
    reason = translate(
        "Spiral",
        "The sizes that meet in the corner at ({x:.4g}, {y:.4g}, {z:.4g}) are too unlike for one surface. "
        "Fillet the edges of the larger size first, and the others in a second step.",
    )
    return _in_corner(reason, point)


def only_g2(point: Vector) -> Obstacle:
    reason = translate(
        "Spiral",
        "G3 is possible only along lines and circles, at one size, and in square corners. Choose G2.",
    )
    return Obstacle(reason, point, at_any_size=True)


def odd_end(point: Vector) -> Obstacle:
    """The new surface does not meet its neighbour as the plain one did."""
    reason = translate(
        "Spiral",
        "It does not meet the next face cleanly. Try a smaller size, or fillet before the feature "
        "that it runs into.",
    )
    return OddEnd(reason, point)


def off_its_face(point: Vector) -> Obstacle:
    """The kernel's ball has left a face and rolls on its border, where there is no curvature to match."""
    reason = translate(
        "Spiral",
        "It is wider than the face beside it, and runs against {face}. Try a smaller size, or fillet "
        "before making that.",
    )
    return Overrun(reason, point)


def past_its_face(point: Vector, face: str) -> Obstacle:
    """A size that was given to a vertex or an edge takes a side of the fillet beyond a face."""
    reason = translate("Spiral", "It is wider than the face beside it, {face}. Try a smaller size.")
    return Collision(reason.format(face=face), point)


def abrupt_wall(point: Vector) -> Obstacle:
    reason = translate(
        "Spiral",
        "A face beside it changes its curvature too abruptly to be matched. Make that face G2 "
        "first, or try a smaller size.",
    )
    return Obstacle(reason, point)


def corner_on_a_step(point: Vector) -> Obstacle:
    """Two sides of a corner meet where the walls themselves are only tangent. No surface is G2 to both."""
    reason = translate(
        "Spiral",
        "It has a corner at ({x:.4g}, {y:.4g}, {z:.4g}), where the part's own curvature jumps, as it does "
        "beside a plain fillet. Make that G2 first, or round all the edges there in one step.",
    )
    return _in_corner(reason, point)


def _in_corner(reason: str, point: Vector) -> Obstacle:
    x, y, z = (round(coordinate, 3) + 0.0 for coordinate in point)
    return Obstacle(reason.format(x=x, y=y, z=z), point, at_any_size=True)


def over_a_kink(point: Vector) -> Obstacle:
    """The kernel takes edges that turn by under about 5° for tangent, and hides the gap in a tolerance."""
    reason = translate(
        "Spiral",
        "It runs over a slight kink, where FreeCAD's own fillet leaves a gap. Take the kink out of the "
        "profile with Corner, Smooth or Fair.",
    )
    return Obstacle(reason, point, at_any_size=True)


def no_section(point: Vector) -> Obstacle:
    """There is no room for spirals."""
    reason = translate(
        "Spiral",
        "Its faces become tangent, or one bends as tightly as the fillet, which leaves no room for "
        "spirals. Try a smaller size, or leave this edge out.",
    )
    return NoSection(reason, point)
