"""How long a corner takes, and how smoothing a profile scales with its joints."""

import cmath
import math
from functools import partial
from statistics import mean
from time import process_time

import FreeCAD
import Part
from FreeCAD import Vector

import SpiralWorkbench as sw

REPEATS = 7


def mean_seconds(*actions):
    """Processor time for each. They take turns, so that a busy spell slows all alike."""
    times = []
    for _ in range(REPEATS):
        times.append([])
        for action in actions:
            started = process_time()
            action()
            times[-1].append(process_time() - started)
    return [mean(column) for column in zip(*times)]


def gear(joints):
    """Teeth with straight flanks and round tips and roots. No two neighbouring joints are alike."""
    points = [
        cmath.rect(joints + (6 if i % 4 in (1, 2) else 0) + math.sin(i), math.tau * i / joints)
        for i in range(joints)
    ]
    edges = []
    for i, (a, b) in enumerate(zip(points, points[1:] + points[:1])):
        start, middle, end = (Vector(z.real, z.imag) for z in (a, (a + b) / 2 - 0.1j * (b - a), b))
        edges.append((Part.Arc(start, middle, end) if i % 2 else Part.LineSegment(start, end)).toShape())
    return Part.Wire(edges)


def perforated(joints):
    """A plate with square holes."""

    def square(x, y, side):
        return Part.makePolygon(
            [(x, y, 0), (x + side, y, 0), (x + side, y + side, 0), (x, y + side, 0), (x, y, 0)]
        )

    holes = joints // 4 - 1
    across = math.ceil(math.sqrt(holes))
    places = [(10 * (i % across), 10 * (i // across)) for i in range(holes)]
    return Part.Compound([square(-5, -5, 10 * across + 10), *(square(x, y, 6) for x, y in places)])


def recomputing(document, shape):
    source = document.addObject("Part::Feature", "Source")
    source.Shape = shape
    return sw.make_smooth(source, 2).recompute


def report(name, on_100, on_1000):
    """The small profile runs ten times over, so that both are timed for equally long."""
    tenfold, large = mean_seconds(lambda: [on_100() for _ in range(10)], on_1000)
    small = tenfold / 10
    print(
        f"  {name}: 100 joints {small:.2f} s (must be under 0.5), "
        f"1,000 joints {large:.2f} s = {large / small:.1f} times (must be at most 12)"
    )


def refuse(wire):
    try:
        sw.smooth_wire(wire, 1)
    except sw.BlendError:
        return
    raise AssertionError("The profile was not refused.")


def main():
    print(f"Corners and smoothing, FreeCAD {'.'.join(FreeCAD.Version()[:3])}; means of {REPEATS}")
    line, arc = gear(100).Edges[:2]
    sw.corner_wire(line, arc, 1)  # loads the modules
    (corner,) = mean_seconds(lambda: sw.corner_wire(line, arc, 1))
    print(f"  corner_wire, a line and an arc: {corner * 1e3:.1f} ms")
    for draw in (gear, perforated):
        report(f"smooth_wire, {draw.__name__}", *(partial(sw.smooth_wire, draw(n), 2) for n in (100, 1000)))
    document = FreeCAD.newDocument("Benchmark")
    report("Smooth object, gear", *(recomputing(document, gear(n)) for n in (100, 1000)))
    FreeCAD.closeDocument(document.Name)
    zigzag = Part.makePolygon([(i, i % 2, 0) for i in range(20_003)])
    (refusal,) = mean_seconds(lambda: refuse(zigzag))
    print(f"  Refusing 20,001 joints: {refusal * 1e3:.0f} ms")


if __name__ == "__main__":
    main()
