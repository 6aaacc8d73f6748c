"""How far the curve moves where one spiral gives way to a chain."""

from __future__ import annotations

import random
from math import pi, sin

import numpy as np

from SpiralWorkbench.solver import Element, transition


def points(alpha: float, beta: float, g: float, r: float) -> np.ndarray:
    """The transition between ends at -1 and 1 with g1 = -g/r and g2 = g·r, at equal steps of length."""
    curve = transition(Element(-1, 0, alpha, -g / r - sin(alpha)), Element(1, 0, beta, g * r + sin(beta)))
    z = curve.point((1 - np.cos(np.linspace(0, pi, 4000))) / 2) @ [1, 1j]
    lengths = np.append(0, np.cumsum(np.abs(np.diff(z))))
    return np.interp(np.linspace(0, lengths[-1], 100), lengths, z)


def main() -> None:
    draw = random.Random(1)
    touching, narrow = [], []
    for _ in range(300):
        alpha, beta = draw.uniform(-pi / 2, pi / 2), draw.uniform(-pi / 2, pi / 2)
        r, g, lens = 10 ** draw.uniform(-0.5, 0.5), draw.uniform(0.1, 1.5), sin((alpha + beta) / 2)
        touching.append(points(alpha, beta, 1.009901 * lens, r) - points(alpha, beta, 1.009899 * lens, r))
        narrow.append(points(alpha, 5e-4 - alpha, g, r) - points(alpha, -5e-4 - alpha, g, r))
    for name, differences in (("the circles nearly touch", touching), ("σ changes sign", narrow)):
        jumps = np.abs(differences).max(axis=1) / 2
        print(f"Where {name}: {np.median(jumps):.1%} of the chord in the median, {jumps.max():.1%} at worst")
