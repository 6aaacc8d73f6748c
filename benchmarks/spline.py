"""Spline beside FreeCAD's and scipy's splines, and how many outlines Fair takes without a fault."""

import sys
import tracemalloc
from collections import Counter
from pathlib import Path
from statistics import mean, median
from time import process_time

import FreeCAD
import numpy as np
import Part
from scipy.interpolate import splev, splprep

import SpiralWorkbench as sw
from SpiralWorkbench.solver import spiral_spline
from SpiralWorkbench.solver.numerics.extrema import count_extrema

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from support import point_sets

SAMPLES = 4000
# Every curve is judged alike: by samples, where the curvature turns back by a thousandth of its value.
LEAST_SWING = 1e-3
ICONS = 100
GLYPHS = "abegkmsy&@QRS23689§{"
FONTS = ("DejaVuSans.ttf", "DejaVuSerif.ttf", "DejaVuSans-Bold.ttf")


def data_sets():
    """Name, tolerance, whether closed, and the sets. Airfoils have a chord of 100."""
    for decimals in (4, 5):
        yield (
            f"Airfoils, {decimals} decimals",
            0.02,
            False,
            [100 * each for each in point_sets.sections(decimals)],
        )
    yield "Noisy ellipses", 0.1, True, [point_sets.ellipse(200, 0.06, seed) for seed in range(6)]
    yield "Noisy hull lines", 0.5, False, [point_sets.hull_line(60, 0.3, seed) for seed in range(6)]
    yield "Noisy closed tracks", 0.1, True, [point_sets.track(300, 0.06, seed) for seed in range(6)]


def timed(function, *arguments, repeats=3, **keywords):
    """The result, and the least CPU time."""
    times = []
    for _ in range(repeats):
        began = process_time()
        result = function(*arguments, **keywords)
        times.append(process_time() - began)
    return result, min(times)


def ours(vectors, tolerance, closed):
    return sw.spline_curve(vectors, tolerance=tolerance, closed=closed)


def interpolate(vectors, _tolerance, closed):
    curve = Part.BSplineCurve()
    curve.interpolate(vectors, PeriodicFlag=closed)
    return curve


def approximate(vectors, tolerance, closed):
    curve = Part.BSplineCurve()
    curve.approximate(
        Points=vectors + vectors[:closed], DegMin=3, DegMax=5, Tolerance=tolerance, Continuity="C2"
    )
    return curve


def smoothest_quintic(vectors, tolerance, closed):
    """scipy's, smoothed as far as the tolerance allows: the best of a scan, as that is not monotone."""
    points = np.array([(v.x, v.y) for v in vectors + vectors[:closed]]).T
    for smoothing in len(vectors) * tolerance**2 * np.geomspace(2, 1e-4, 45):
        (spline, places), *_ = splprep(points, k=5, s=smoothing, per=closed, full_output=True)
        offsets, velocities = np.array(splev(places, spline)) - points, np.array(splev(places, spline, 1))
        across = (offsets[0] * velocities[1] - offsets[1] * velocities[0]) / np.hypot(*velocities)
        if abs(across).max() <= tolerance:
            break
    return spline


def extrema_of(curve, closed):
    knots = (
        np.array(curve.getKnots()) if isinstance(curve, Part.BSplineCurve) else np.unique(curve[0].clip(0, 1))
    )
    places = np.interp(np.linspace(0, len(knots) - 1, SAMPLES), np.arange(len(knots)), knots)
    if isinstance(curve, Part.BSplineCurve):
        rows = np.array([[complex(v.x, v.y) for v in curve.getD2(place)[1:]] for place in places.tolist()]).T
    else:
        rows = [np.array(splev(places, curve, order)).T @ (1, 1j) for order in (1, 2)]
    curvatures = (rows[0].conj() * rows[1]).imag / abs(rows[0]) ** 3
    return count_extrema(curvatures.tolist(), closed, LEAST_SWING, 1e-9)


def compare_with_peers():
    methods = {
        "Spline": ours,
        "interpolate": interpolate,
        "approximate": approximate,
        "splprep": smoothest_quintic,
    }
    print(
        "  Mean extrema (and CPU ms). Airfoils must have at most 4.5, in at most 10 times approximate's time"
    )
    for name, tolerance, closed, sets in data_sets():
        cells, seconds = [], {}
        for label, method in methods.items():
            runs = [timed(method, [FreeCAD.Vector(*row) for row in rows], tolerance, closed) for rows in sets]
            seconds[label] = mean(time for _, time in runs)
            extrema = mean(extrema_of(curve, closed) for curve, _ in runs)
            cells.append(f"{label} {extrema:.1f} ({1e3 * seconds[label]:.0f})")
        print(f"    {name}: {', '.join(cells)}; time ratio {seconds['Spline'] / seconds['approximate']:.2f}")


def random_points():
    chance, ratios = np.random.default_rng(0), []
    for count in range(1000):
        closed, points = bool(count % 2), chance.random((7, 2))
        polygon = np.linalg.norm(np.diff(np.vstack([points, points[:closed]]), axis=0), axis=1).sum()
        ratios.append(spiral_spline(points, closed=closed).length / polygon)
    print(f"  1000 sets of 7 random points: longest {max(ratios):.2f} times the polygon (must be < 3)")


def previews():
    """What the panel does for one update, short of drawing."""
    from SpiralWorkbench.shapes.spline.points import read_points
    from SpiralWorkbench.shapes.spline.through_points import fit_spline
    from SpiralWorkbench.solver.spline.assemble import sample_evenly

    def update(points):
        spline = fit_spline(read_points(points), False, 0.0, [None, None])
        return sample_evenly(spline.planar, 240), spline.planar.extrema, spline.least_radius

    chance = np.random.default_rng(0)
    kinds = {
        "along a road": [point_sets.road(200, 1.0, seed)[::10] for seed in range(20)],
        "at random": [100 * chance.random((20, 2)) for _ in range(20)],
    }
    for name, sets in kinds.items():
        preview, whole = (
            median(timed(work, points)[1] for points in sets) for work in (update, sw.spline_curve)
        )
        print(
            f"  20 points {name}: preview {1e3 * preview:.1f} ms (must be < 16), curve {1e3 * whole:.1f} ms"
        )


def scaling():
    for tolerance in (0.0, 0.05):
        rows = []
        for count in (100, 1000, 10_000, 100_000):
            points = point_sets.road(count, 0.4 * tolerance)
            seconds = timed(spiral_spline, points, tolerance=tolerance, repeats=2 if count > 10_000 else 5)[1]
            tracemalloc.start()
            spiral_spline(points, tolerance=tolerance)
            rows.append((count, seconds, tracemalloc.get_traced_memory()[1]))
            tracemalloc.stop()
        steps = [
            f"{count:,}: {seconds:.3f} s, {memory / 1e6:.0f} MB "
            f"(x{seconds / before[1]:.1f}, x{memory / before[2]:.1f})"
            for before, (count, seconds, memory) in zip(rows, rows[1:])
        ]
        print(f"  Ten times the points (must be <= 12), tolerance {tolerance}: {'; '.join(steps)}")


def outlines():
    from support.fairness import faceted, fault_in
    from support.icons import icon

    def glyphs():
        fonts = [next(Path("/usr/share/fonts").rglob(name), None) for name in FONTS]
        for font in filter(None, fonts):
            for glyph in GLYPHS:
                yield Part.Compound(Part.makeWireString(glyph, str(font), 10, 0)[0])

    def tolerance_for(shape, count):
        return shape.BoundBox.DiagonalLength * (5e-4, 1e-3, 3e-3)[count % 3]

    icons = [icon(seed) for seed in range(ICONS)]
    sizes = [tolerance_for(Part.Compound(each.drawn), count) for count, each in enumerate(icons)]
    kinds = {
        "icons as imported": [(Part.Compound(each.edges), size) for each, size in zip(icons, sizes)],
        "icons faceted": [(faceted(each.drawn, 0.6 * size), size) for each, size in zip(icons, sizes)],
        "icons traced with noise": [
            (faceted(each.drawn, 0, size / 2), size) for each, size in zip(icons[:30], sizes)
        ],
        "glyphs": [(shape, tolerance_for(shape, count)) for count, shape in enumerate(glyphs())],
    }
    for name, cases in kinds.items():
        faults, times, edges = Counter(), [], np.zeros(2, int)
        for source, tolerance in cases:
            try:
                result, seconds = timed(sw.fair_wire, source, tolerance, report=lambda _: None, repeats=1)
            except sw.BlendError:
                faults["refused"] += 1
                continue
            counts = len(source.Edges), len(result.Edges)
            faults[fault_in(result, source, tolerance) or "more edges" * (counts[1] > counts[0])] += 1
            times.append(seconds)
            edges += counts
        print(
            f"  Fair, {name}: {faults.pop('', 0)} of {len(cases)} sound (must be 97%), {dict(faults)}; "
            f"edges {edges[0]} to {edges[1]}; median {median(times or [0]):.2f} s"
        )


def main():
    print(f"Spline and Fair, FreeCAD {'.'.join(FreeCAD.Version()[:3])}")
    compare_with_peers()
    random_points()
    previews()
    scaling()
    outlines()


if __name__ == "__main__":
    main()
