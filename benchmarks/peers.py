"""`transition` beside pyclothoids' three clothoids and FreeCAD's own blend, on the same seeded ends."""

from __future__ import annotations

import math
import random
import time
from typing import Any, Callable, NamedTuple

import numpy as np
import Surface
from FreeCAD import Vector
from pyclothoids import SolveG2

from SpiralWorkbench.solver import Curve, Element, transition

Ends = tuple  # of two Elements
COUNT = 4000


class Quality(NamedTuple):
    extrema: int
    length: float
    peak: float
    inflections: int


def seeded_ends(widest_degrees: float) -> list[Ends]:
    """Ends on a half chord of 1. Seven in ten are curved, with a standard deviation of 1.5."""
    draw = random.Random(widest_degrees)
    widest = math.radians(widest_degrees)

    def end(x: float) -> Element:
        return Element(
            x, 0.0, draw.uniform(-widest, widest), 0.0 if draw.random() < 0.3 else draw.gauss(0, 1.5)
        )

    return [(end(-1.0), end(1.0)) for _ in range(COUNT)]


def has_spiral(start: Element, end: Element, margin: float) -> bool:
    """The paper's test for a short spiral, with Q at most -margin·sin²ω."""
    sigma = start.angle + end.angle
    lens = math.sin(sigma / 2) ** 2
    q = (start.curvature + math.sin(start.angle)) * (end.curvature - math.sin(end.angle)) + lens
    return q <= -margin * lens and sigma * (end.curvature - start.curvature) > 0 and abs(sigma) <= math.pi


def sign_changes(values: Any, least: float = 0.0) -> int:
    """Values no greater in size than `least` are left out."""
    values = np.asarray(values)
    return int(np.count_nonzero(np.diff(np.sign(values[np.abs(values) > least]))))


def quality(curvatures: Any, length: float) -> Quality:
    """All three are judged alike, from curvatures along the curve."""
    peak = float(np.abs(curvatures).max())
    return Quality(
        sign_changes(np.diff(curvatures), 1e-10 * peak), length, peak, sign_changes(curvatures, 1e-9 * peak)
    )


def ours(start: Element, end: Element) -> Quality:
    return quality_of(transition(start, end))


def quality_of(curve: Curve) -> Quality:
    return quality(curve.curvature(np.union1d(np.linspace(0, 1, 401), curve.knots)), curve.length)


def clothoids(start: Element, end: Element) -> Quality:
    pieces = SolveG2(*start, *end)
    return quality(
        [piece.KappaStart for piece in pieces] + [end.curvature], sum(piece.length for piece in pieces)
    )


def surface_poles(start: Element, end: Element, slopes: Any) -> Any:
    """The poles of Surface.BlendCurve at its default size: of order 2, or 3 if the ends' dk/ds are given."""
    points = []
    for i, (x, y, angle, curvature) in enumerate((start, end)):
        tangent, left = (
            Vector(math.cos(angle), math.sin(angle), 0),
            Vector(-math.sin(angle), math.cos(angle), 0),
        )
        third = [left * slopes[i] - tangent * curvature**2] if slopes else []
        points.append(Surface.BlendPoint([Vector(x, y, 0), tangent, left * curvature, *third]))
    blend = Surface.BlendCurve(*points)
    blend.setSize(0, 1.0, True)
    blend.setSize(1, 1.0, True)
    return np.array([complex(pole.x, pole.y) for pole in blend.compute().getPoles()])


def surface(start: Element, end: Element, slopes: Any = None) -> Quality:
    t, poles = np.linspace(0, 1, 401), surface_poles(start, end, slopes)
    degree = len(poles) - 1

    def derivative(order: int) -> Any:
        n = degree - order
        terms = (math.comb(n, i) * t**i * (1 - t) ** (n - i) * p for i, p in enumerate(np.diff(poles, order)))
        return math.perm(degree, order) * sum(terms)

    first, second = derivative(1), derivative(2)
    return quality((first.conjugate() * second).imag / np.abs(first) ** 3, float(np.abs(first).mean()))


def time_ratio(cases: list[Ends]) -> str:
    """The best of several alternating rounds, so that other load on the machine favours neither."""

    def make(start: Element, end: Element) -> Any:
        return transition(start, end).poles

    def peer(start: Element, end: Element) -> Any:
        return SolveG2(*start, *end)

    def seconds(function: Callable[[Element, Element], Any]) -> float:
        began = time.process_time()
        for start, end in cases[:200]:
            function(start, end)
        return (time.process_time() - began) / len(cases[:200])

    mine, theirs = map(min, zip(*((seconds(make), seconds(peer)) for _ in range(15))))
    return f"{mine * 1e6:.1f} µs against {theirs * 1e6:.1f} µs, ratio {mine / theirs:.2f}"


def compare(widest_degrees: float) -> None:
    cases = seeded_ends(widest_degrees)
    sound = [case for case in cases if has_spiral(*case, margin=0.02)]
    without = [case for case in cases if not has_spiral(*case, margin=0.0)]
    print(f"End angles within ±{widest_degrees}°: {len(sound)} with a sound spiral, {len(without)} with none")
    makers = {"Spiral": ours, "pyclothoids": clothoids}
    if hasattr(Surface, "BlendCurve"):
        makers["Surface"] = surface
    else:
        print("  Surface.BlendCurve is left out: it needs FreeCAD 1.0.")
    chains = {}
    for name, make in makers.items():
        monotone = np.mean([make(*case).extrema == 0 for case in sound])
        chains[name] = np.array([make(*case) for case in without])
        print(f"  {name}: {monotone:.1%} monotone where sound; else {chains[name][:, 0].mean():.3f} extrema")
    mine, theirs = chains["Spiral"].T, chains["pyclothoids"].T
    print(f"  no more extrema than pyclothoids: {np.mean(mine[0] <= theirs[0]):.2%}")
    peaks = (mine[2] / theirs[2])[mine[3] >= theirs[3]]
    for name, ratios in (("length", mine[1] / theirs[1]), ("where no inflection is saved, peak", peaks)):
        print(f"  {name} ratio: {np.percentile(ratios, 99):.3f} for 99 in 100, {ratios.max():.3f} at worst")
    print(f"  time, one spiral: {time_ratio(sound)}")
    print(f"  time, a chain: {time_ratio(without)}")


def main() -> None:
    compare(90)
    compare(135)
