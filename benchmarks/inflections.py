"""How often a curve bends a way that its ends do not force, and what it costs not to."""

from __future__ import annotations

import random

import numpy as np
import Surface

from SpiralWorkbench.solver import Element, transition

from .peers import COUNT, Ends, clothoids, ours, quality_of, seeded_ends, sign_changes, surface, time_ratio


def convex_ends() -> list[Ends]:
    """Ends that force no inflection. They turn by 0.2 to 2.4, split 15 to 85%; half of them are straight."""
    draw = random.Random(0)

    def curvature() -> float:
        return 0.0 if draw.random() < 0.5 else abs(draw.gauss(0, 1.5))

    turns = [(draw.uniform(0.2, 2.4), draw.uniform(0.15, 0.85)) for _ in range(COUNT)]
    return [
        (Element(-1.0, 0.0, -turn * share, curvature()), Element(1.0, 0.0, turn * (1 - share), curvature()))
        for turn, share in turns
    ]


def forced_inflections(start: Element, end: Element) -> int:
    return sign_changes([start.curvature, -start.angle, end.angle, end.curvature])


def compare(title: str, cases: list[Ends]) -> None:
    makers = {
        "pyclothoids": clothoids,
        "Spiral": ours,
        "wide": lambda *ends: quality_of(transition(*ends, wide=True)),
    }
    if hasattr(Surface, "BlendCurve"):
        makers["Surface"] = surface
    forced = np.array([forced_inflections(*case) for case in cases])
    found = {name: np.array([make(*case) for case in cases]).T for name, make in makers.items()}
    print(f"{title}: {len(cases)}")
    for name, (extrema, _, peaks, inflections) in found.items():
        ratios = peaks / found["pyclothoids"][2]
        print(
            f"  {name}: {np.mean(inflections > forced):.2%} with a needless inflection; "
            f"{extrema.mean():.3f} extrema; peak over pyclothoids' {np.percentile(ratios, 99):.2f} "
            f"for 99 in 100, {ratios.max():.2f} at worst"
        )
    print(f"  time, a chain: {time_ratio([case for case in cases if transition(*case).extrema])}")


def main() -> None:
    compare("Convex ends", convex_ends())
    compare("Any ends within ±90°", seeded_ends(90))
    compare(
        "Those of them that force no inflection", [e for e in seeded_ends(90) if not forced_inflections(*e)]
    )
