"""Saved splines and outlines are solved again at each recompute, so their curves must never change.

These also hold the thresholds of Spline and Fair: each moves some curve here if it is changed fourfold,
unless its comment says where its value comes from.
"""

import json
from math import radians
from pathlib import Path

import numpy as np
import pytest

from SpiralWorkbench.solver import Element, spiral_spline
from SpiralWorkbench.solver.fair.outline import fair_outline
from SpiralWorkbench.solver.fair.polyline import Polyline
from support import point_sets as sets

RELEASED = Path(__file__).with_name("same_splines.json")


def spline(points, **options):
    return spiral_spline(points, **options).point(np.linspace(0, 1, 7)[1:-1]).ravel()


def fair(points, tolerance):
    ring = np.append(points, points[0])
    kinks = np.angle(np.diff(ring) / np.roll(np.diff(ring), 1))
    polyline = Polyline(ring, np.append(kinks, kinks[0]), np.ones(len(points), bool), True)
    parts = [
        part for run in fair_outline(polyline, tolerance, radians(30), lambda _: None) for part in run.parts
    ]
    middles = np.array([part.nodes.points.mean() for part in parts])
    return [
        len(parts),
        middles.real.sum(),
        middles.imag.sum(),
        sum(part.finish - part.begin for part in parts[::2]),
    ]


def wild(seed, count=7):
    return np.random.default_rng(seed).uniform(0, 100, (count, 2))


def rough(points, noise, seed=0):
    return sets.noisy(points, noise, seed) @ [1, 1j]


def rounded_box(radius, step, facets=8):
    centres = [30 + 15j, -30 + 15j, -30 - 15j, 30 - 15j]
    turns = np.linspace(0, np.pi / 2, facets + 1)
    corners = np.concatenate([at + radius * 1j**i * np.exp(1j * turns) for i, at in enumerate(centres)])
    return sets.along(corners, step)


def any_spline(seed):
    """Noisy, sharp and wild points by turns."""
    pick = np.random.default_rng(seed).uniform
    tolerance = 10 ** pick(-2, 0)
    noise = tolerance * pick(0, 1.1)
    if seed % 5 == 0:
        return spline(sets.vee(pick(60, 179.5), pick(0.2, 6), noise, seed), tolerance=tolerance)
    if seed % 5 == 1:
        return spline(wild(seed, int(pick(5, 16))), closed=pick() < 0.5, tolerance=pick(0.1, 8))
    if seed % 5 == 2:
        return spline(wild(seed, int(pick(3, 6))) * [1, pick(0.05, 1)], closed=pick() < 0.5)
    if seed % 5 == 3:
        arc = sets.ellipse(int(pick(12, 90)), noise, axes=(20, 20 + pick(0, 2) ** 4))
        return spline(arc[: int(len(arc) * pick(0.4, 1))], tolerance=tolerance)
    return spline(sets.noisy(sets.along(STAR * pick(0.2, 1), pick(0.3, 3)), noise, seed), tolerance=tolerance)


def any_outline(seed):
    """Polygons with some corners cut into facets, exact or traced."""
    pick = np.random.default_rng(seed).uniform
    count, tolerance = int(pick(4, 9)), 10 ** pick(-1.3, 0)
    corners = pick(10, 40, count) * np.exp(2j * np.pi * (np.arange(count) + pick(0, 0.6, count)) / count)
    points = []
    for before, corner, after in zip(np.roll(corners, 1), corners, np.roll(corners, -1)):
        t, cut = np.linspace(0, 1, int(pick(2, 9))), pick(0.02, 0.48)
        bend = corner + cut * ((1 - t) ** 2 * (before - corner) + t**2 * (after - corner))
        points += list(bend) if pick() < 0.6 else [corner]
    traced = rough(sets.along(np.array(points), pick(0.5, 2)), tolerance * pick(0.1, 0.8), seed)
    return fair(traced if seed % 2 else np.array(points), tolerance)


def thin_loop(seed):
    """Few points round a sharp-tailed section, through which a plain spline would cross itself."""
    pick = np.random.default_rng(seed).uniform
    x = np.linspace(0, 1, int(pick(4, 14))) ** pick(0.7, 2)
    half = pick(2, 30) * x ** pick(0.5, 1.5) * (1 - x) ** pick(1, 2)
    side = 100 * x + 1j * pick(0, 40) * x * (1 - x)
    loop = np.concatenate([side + 1j * half, (side - 1j * half)[-2:0:-1]])
    return spline(np.column_stack([loop.real, loop.imag]), closed=True)


def step_up(seed):
    """A long side before close, noisy points, on which a fit would swing wide."""
    pick = np.random.default_rng(seed).uniform
    tolerance, height = 10 ** pick(-2, -0.3), pick(2, 12)
    row = [(x, height + tolerance * pick(-1, 1)) for x in np.arange(2, 11, pick(0.2, 1.5))]
    return spline([(pick(-4, 1.5), 0), *row], tolerance=tolerance)


STAR = np.exp(2j * np.pi * np.arange(10) / 10) * np.tile([30, 11], 5)
BLADE = np.concatenate(
    [60 * (x := np.linspace(0, 1, 40)) + 9j * x**2 * (1.3 - x), (60 * x + 9j * x**2 * (1 - x))[:0:-1]]
)
CASES = {
    **{f"wild {seed}": lambda seed=seed: spline(wild(seed), closed=seed % 2 == 1) for seed in range(4, 12)},
    **{f"loose {seed}": lambda seed=seed: spline(wild(seed, 12), tolerance=3) for seed in range(4)},
    "near a circle": lambda: spline([(10, 0), (0.2, 10), (-10, 0.3), (4, -9)]),
    "arc": lambda: spline(sets.ellipse(40, 0.02, axes=(20, 20))[:30], tolerance=0.022),
    "airfoil": lambda: spline(sets.naca("2412", 81, 4), tolerance=2e-4),
    "tail": lambda: spline(sets.sharp_tailed(), closed=True, tolerance=2e-4),
    "hull": lambda: spline(sets.hull_line(60, 0.3), tolerance=0.4, start=Element(-520, -5, 0.2, 0.001)),
    "track": lambda: spline(sets.track(150, 0.1), closed=True, tolerance=0.11),
    "road": lambda: spline(sets.road(1500, 0.02), tolerance=0.021),
    **{
        f"vee {turn}": lambda turn=turn: spline(sets.vee(turn, 0.3, 0.05), tolerance=0.1)
        for turn in (50, 120, 172)
    },
    "box": lambda: fair(rounded_box(8, 99), 0.1),
    "small rounds": lambda: fair(rounded_box(1.5, 99, 4), 0.1),
    "noisy box": lambda: fair(rough(rounded_box(8, 0.7, 30), 0.05), 0.1),
    "ellipse": lambda: fair(sets.ellipse(48) @ [1, 1j], 0.15),
    "noisy star": lambda: fair(rough(sets.along(STAR, 0.4), 0.07), 0.1),
    "pixels": lambda: fair((lambda z: z[z != np.roll(z, 1)])(np.round(rounded_box(9, 0.3, 30))), 1.0),
    "blade": lambda: fair(BLADE, 0.1),
}
# Seeds whose curves depend on a threshold that none above does. Their long fits stop up to 1e-4 apart on
# different builds of numpy.
SEEDED = {
    **{f"spline {seed}": lambda seed=seed: any_spline(seed) for seed in (4, 5, 6, 9, 22, 31, 55, 56)},
    **{f"outline {seed}": lambda seed=seed: any_outline(seed) for seed in (1, 6, 20, 22)},
    **{f"thin loop {seed}": lambda seed=seed: thin_loop(seed) for seed in (0, 22)},
    **{f"step up {seed}": lambda seed=seed: step_up(seed) for seed in (0, 6)},
}


@pytest.mark.parametrize("name", CASES)
def test_a_curve_is_the_one_that_was_released(name):
    assert list(CASES[name]()) == pytest.approx(json.loads(RELEASED.read_text("utf-8"))[name], abs=1e-6)


@pytest.mark.parametrize("name", SEEDED)
def test_a_seeded_curve_is_the_one_that_was_released(name):
    assert list(SEEDED[name]()) == pytest.approx(json.loads(RELEASED.read_text("utf-8"))[name], abs=1e-3)
