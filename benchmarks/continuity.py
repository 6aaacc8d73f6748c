"""How grading joints scales, on a closed profile and on loose edges with a gap at every joint."""

from functools import partial

import Part

import SpiralWorkbench as sw

from .smooth import gear, mean_seconds


def dashes(count):
    return Part.Compound([Part.makeLine((i, 0, 0), (i + 0.5, 0, 0)) for i in range(count)])


def main():
    for name, make in (("closed profile", gear), ("gap at every joint", dashes)):
        few, many = mean_seconds(*(partial(sw.continuity, make(count)) for count in (200, 2000)))
        print(f"{name}: 200 edges in {few * 1e3:.0f} ms, 2,000 in {many * 1e3:.0f} ms")
