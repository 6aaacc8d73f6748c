"""How many imported outlines Smooth takes without a fault, and how many of its results can be offset."""

import math
import random
import sys
from collections import Counter
from functools import partial
from pathlib import Path

import FreeCAD
import Part

import SpiralWorkbench as sw

ICONS, PLATES = 300, 100


def offset_fails(wire, distance):
    try:
        inner = wire.makeOffset2D(-distance)
    except Exception:  # The kernel's errors have no common class on every host.
        return True
    return not inner.isClosed() or abs(wire.Length - inner.Length - math.tau * distance) > 0.05


def main():
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from support.icons import fault_of

    print(f"Imported outlines, FreeCAD {'.'.join(FreeCAD.Version()[:3])}")
    smooth = partial(sw.smooth_wire, report=lambda remark: None)
    faults = Counter(fault_of(smooth, seed) for seed in range(ICONS))
    sound = faults.pop("")
    print(f"  Icons smoothed without a fault: {sound} of {ICONS} (must be 96%); faults: {dict(faults)}")
    chance = random.Random(1)
    sizes = [[chance.uniform(*span) for span in ((30, 100), (30, 100), (3, 10))] for _ in range(PLATES)]
    for method in ("auto", "wide"):
        wires = [smooth(Part.makePlane(width, height), size, method=method) for width, height, size in sizes]
        failed = {distance: sum(offset_fails(wire, distance) for wire in wires) for distance in (1, 0.99, -1)}
        print(f"  Failed offsets of {PLATES} rounded rectangles, {method}, by mm inward: {failed}")


if __name__ == "__main__":
    main()
