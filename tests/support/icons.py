"""Outlines like those of SVG icons, as drawn and as an optimiser leaves them.

An icon is drawn on a grid of 24 units from lines, arcs and cubics. An optimiser writes each command relative
to the last point with three decimals, so errors add up, an arc no longer touches its neighbours, and the
path misses its start. Boolean operations in the drawing program have left commands a few thousandths long.
"""

import cmath
import math
import random
from typing import NamedTuple

import Part

from support.profiles import at, bow, rough_joints, segment

_QUARTER = 4 / 3  # times tan(turn / 4) is the handle of a cubic that stands for a unit arc
_PIXEL = 25.4 / 96  # mm


class Icon(NamedTuple):
    """The edges as imported and as drawn, and a size that suits them."""

    edges: list
    drawn: list
    size: float


def icon(seed):
    chance = random.Random(seed)
    scale = chance.choice([1.0, _PIXEL])
    paths = [chance.choice([_blob, _blob, _badge, _gear])(chance)]
    if chance.random() < 0.6:
        paths.append(chance.choice([_ring, _window])(chance))
    drawn = [edge for path in paths for edge in _edges(*path, scale)]
    edges = [edge for path in paths for edge in _edges(*_optimised(chance, *path), scale)]
    return Icon(edges, drawn, scale * chance.choice([0.3, 0.5, 1.0]))


# A path is its start and its commands, all relative: ("l", end), ("a", radius, end), ("c", one, two, end).
# An arc's radius is negative if it turns right.


def _blob(chance):
    count = chance.randint(5, 11)
    angles = [(i + chance.uniform(-0.2, 0.2)) * math.tau / count for i in range(count)]
    return _outline(chance, [cmath.rect(chance.uniform(7.5, 11), angle) for angle in angles], 0.5)


def _badge(chance):
    """Upright, with a notch."""
    x, y, left, right, depth = (
        chance.uniform(*bounds) for bounds in ((7, 11), (7, 11), (-4, -1), (1, 4), (1, 3))
    )
    notch = [right + 1j * y, right + 1j * (y - depth), left + 1j * (y - depth), left + 1j * y]
    return _outline(chance, [-x - 1j * y, x - 1j * y, x + 1j * y, *notch, -x + 1j * y], 0.0)


def _gear(chance):
    teeth = chance.randint(5, 8)
    tooth = ((7.5, 0), (10.5, 0.12), (10.5, 0.42), (7.5, 0.54))
    corners = [
        cmath.rect(radius, (i + share) * math.tau / teeth) for i in range(teeth) for radius, share in tooth
    ]
    return _outline(chance, corners, 0.0)


def _window(chance):
    x, y = chance.uniform(1, 2.4), chance.uniform(1, 2.4)
    return _outline(chance, [-x - 1j * y, -x + 1j * y, x + 1j * y, x - 1j * y], 0.0)


def _ring(chance):
    radius, count = chance.uniform(1, 3), chance.choice([3, 4])
    points = [cmath.rect(radius, i * math.tau / count) for i in range(count + 1)]
    as_cubic = chance.random() < 0.5
    return points[0], [_round(b - a, math.tau / count, as_cubic) for a, b in zip(points, points[1:])]


def _outline(chance, corners, curved):
    """A polygon with some corners rounded. The share `curved` of the sides is bent."""
    as_cubic, rounded, cuts = chance.random() < 0.5, chance.choice([0.0, 0.5, 1.0]), []
    for before, corner, after in zip(corners[-1:] + corners[:-1], corners, corners[1:] + corners[:1]):
        back, on = corner - before, after - corner
        turn = cmath.phase(on / back)
        cut = (
            min(abs(back), abs(on))
            * chance.uniform(0.1, 0.35)
            * (chance.random() < rounded and abs(turn) > 0.1)
        )
        cuts.append((corner - cut * back / abs(back), corner + cut * on / abs(on), turn))
    commands = []
    for (_, start, _), (end, onward, turn) in zip(cuts, cuts[1:] + cuts[:1]):
        side = end - start
        if chance.random() >= curved:
            commands.append(("l", side))
        elif chance.random() < 0.5:
            commands.append(_round(side, chance.choice([-1, 1]) * chance.uniform(0.2, 0.7), False))
        else:
            first, second = (side * complex(x, chance.uniform(-0.12, 0.12)) for x in (0.35, 0.65))
            commands.append(("c", chance.choice([first, first, 0j]), second, side))
        if onward != end:
            commands.append(_round(onward - end, turn, as_cubic))
    return cuts[0][1], commands


def _round(chord, turn, as_cubic):
    radius = abs(chord) / 2 / math.sin(turn / 2)
    if not as_cubic:
        return ("a", radius, chord)
    handle = _QUARTER * math.tan(turn / 4) * radius * chord / abs(chord)
    return ("c", handle * cmath.rect(1, -turn / 2), chord - handle * cmath.rect(1, turn / 2), chord)


def _optimised(chance, start, commands):
    written, untidy = [], chance.choice([0, 0, 0.05, 0.2])
    for kind, *numbers in commands:
        written.append((kind, *map(_three_decimals, numbers)))
        if chance.random() < untidy:
            written += _leftover(chance)
    miss = _three_decimals(-sum(command[-1] for command in written))
    if miss and chance.random() < 0.8:  # "z"; a filled path looks the same without it
        written.append(("l", miss))
    return _three_decimals(start), written


def _leftover(chance):
    tiny = (
        _three_decimals(cmath.rect(chance.uniform(0.001, 0.004), chance.randrange(16) * math.tau / 16))
        or 0.001
    )
    there_and_back = [("l", tiny), ("l", -tiny)]
    return chance.choice([[("l", tiny)], [("l", tiny)], [("c", 0j, 0.001j, tiny)], there_and_back])


def _three_decimals(z):
    return complex(round(z.real, 3), round(z.imag, 3)) if isinstance(z, complex) else round(z, 3)


def _edges(start, commands, scale):
    edges, here = [], (start + 12 + 12j) * scale
    for kind, *numbers in commands:
        *others, end = (here + number * scale for number in numbers)
        if kind == "l":
            edges.append(segment(here, end))
        elif kind == "a":
            edges.append(bow(here, end, -math.asin(max(-1, min(abs(numbers[1]) / 2 / numbers[0], 1)))))
        else:
            curve = Part.BezierCurve()
            curve.setPoles([at(pole) for pole in (here, *others, end)])
            edges.append(curve.toShape())
        here = end
    return edges


def tightest_blend(shape):
    """Sampled by the kernel, on the quartics alone: those are the blends."""
    blends = (edge for edge in shape.Edges if getattr(edge.Curve, "Degree", 0) == 4)
    knots = ((edge, knot) for edge in blends for knot in edge.Curve.getKnots())
    return 1 / max((edge.curvatureAt(knot) for edge, knot in knots), default=1e-9)


def fault_of(smooth, seed):
    """What is wrong with `smooth(edges, size)` of an icon, beside the same of its drawing; "" if nothing."""
    edges, drawn, size = icon(seed)
    try:
        result, ideal = smooth(edges, size), smooth(drawn, size)
    except ValueError:
        return "refused"
    if not all(wire.isClosed() for wire in result.Wires) or len(result.Wires) != len(ideal.Wires):
        return "open"
    if tightest_blend(result) < tightest_blend(ideal) / 2:
        return "kink"
    if rough_joints(result, 1e-5) or not Part.makeFace(result.Wires, "Part::FaceMakerBullseye").isValid():
        return "invalid"
    return ""
