"""What live curves cost a sketch: the observer where there are none, and a refit where there are ten."""

import cmath
import math
from statistics import median
from time import process_time
from unittest.mock import patch

import FreeCAD
import Part
from FreeCAD import Vector
from Sketcher import Constraint

import SpiralWorkbench as sw
from SpiralWorkbench.document.sketch import after_change as upkeep
from SpiralWorkbench.document.sketch import observer
from SpiralWorkbench.document.sketch.draft import Draft

REPEATS = 21


def seconds(action):
    started = process_time()
    action()
    return process_time() - started


def polar(radius, turns):
    point = cmath.rect(radius, math.tau * turns)
    return Vector(point.real, point.imag)


def polygon(document, count, joined):
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(
        [Part.LineSegment(polar(100, i / count), polar(100, (i + 1) / count)) for i in range(count)]
    )
    if joined:
        sketch.addConstraint([Constraint("Coincident", i, 2, (i + 1) % count, 1) for i in range(count)])
    return sketch


def observer_cost(document, joined):
    """Seconds in the observer and in the whole recompute. The first is lost in the noise of the second."""
    sketch = polygon(document, 200, joined)
    watcher = observer.Observer()

    def recompute():
        sketch.touch()
        document.recompute()

    def observe():
        watcher.slotBeforeRecomputeDocument(document)
        watcher.slotRecomputedObject(sketch)

    times = [(seconds(recompute), seconds(observe)) for _ in range(REPEATS)]
    return median(ours for _, ours in times), median(whole for whole, _ in times)


def ten_blends(document):
    """A ring of lines and arcs in turn, with a blend in each gap."""
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    for i in range(10):
        start, middle, end = polar(100, i / 10), polar(103, (i + 0.25) / 10), polar(100, (i + 0.5) / 10)
        sketch.addGeometry(Part.Arc(start, middle, end) if i % 2 else Part.LineSegment(start, end))
    for i in range(10):
        sw.sketch_blend(sketch, (i, 2), ((i + 1) % 10, 1))
    return sketch


def ten_corners(document):
    sketch = polygon(document, 10, joined=True)
    sw.sketch_corners(sketch, [(i, 2) for i in range(10)], 20)
    return sketch


def refit_cost(sketch):
    """Seconds of our own work, and of Sketcher's, when the neighbours of all ten have moved.

    Sketcher's is to take the new geometry in, which FreeCAD 1.0 does by setting up its solver, and to solve.
    """
    write, theirs, times = Draft.write, [], []

    def timed(action, *arguments):
        started = process_time()
        result = action(*arguments)
        theirs.append(process_time() - started)
        return result

    with patch.object(Draft, "write", lambda draft: timed(write, draft)):
        for repeat in range(REPEATS):
            for line in range(0, 10, 2):
                sketch.movePoint(line, 0, Vector(0.3, 0.2) * (-1) ** repeat, True)
            before = sketch.Geometry[10].getPole(2)
            theirs.clear()
            whole = seconds(lambda: upkeep.settle(sketch, lambda: timed(sketch.solve)))
            assert sketch.Geometry[10].getPole(2) != before, "Nothing was refitted."
            times.append((whole - sum(theirs), sum(theirs)))
    return [median(column) for column in zip(*times)]


def main():
    observer.install()
    document = FreeCAD.newDocument("Benchmark")
    print(f"Sketches, FreeCAD {'.'.join(FreeCAD.Version()[:3])}; processor time, medians of {REPEATS}")
    for joined, name in [(True, "joined"), (False, "unconstrained")]:
        ours, whole = observer_cost(document, joined)
        print(
            f"  Observer, 200 {name} lines, no live curve: {ours * 1e3:.3f} ms "
            f"of a {whole * 1e3:.1f} ms recompute = {ours / whole:.2%} (must be under 2%)"
        )
    for build, name, limit in [(ten_blends, "blends", " (must be under 20)"), (ten_corners, "corners", "")]:
        ours, theirs = refit_cost(build(document))
        print(
            f"  Refit of ten {name}: {ours * 1e3:.1f} ms of our own{limit}, {theirs * 1e3:.1f} ms in Sketcher"
        )
    FreeCAD.closeDocument(document.Name)


if __name__ == "__main__":
    main()
