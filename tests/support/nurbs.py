"""An independent judge of solver curves: it sees only poles, weights and knots."""

import math

import numpy as np

from SpiralWorkbench.solver import Element


def _basis(knots, degree, t, order):
    """Cox-de Boor basis functions or their derivatives: a row for each parameter."""
    if degree == 0:
        inside = (knots[:-1] <= t[:, None]) & (t[:, None] < knots[1:])
        inside[t == knots[-1], np.flatnonzero(np.diff(knots))[-1]] = True
        return inside.astype(np.longdouble)
    lower = _basis(knots, degree - 1, t, max(order - 1, 0))
    widths = knots[degree:] - knots[:-degree]
    lower = lower / np.where(widths > 0, widths, 1)
    if order:
        return degree * (lower[:, :-1] - lower[:, 1:])
    return (t[:, None] - knots[: -degree - 1]) * lower[:, :-1] + (knots[degree + 1 :] - t[:, None]) * lower[
        :, 1:
    ]


def evaluate(curve, t):
    """Complex points, headings and signed curvatures, by the quotient rule in extended precision."""
    t = np.atleast_1d(np.asarray(t, np.longdouble))
    knots = np.repeat(curve.knots, curve.multiplicities).astype(np.longdouble)
    poles, weights = curve.poles.astype(np.longdouble), np.asarray(curve.weights, np.longdouble)
    poles = poles[:, 0] + 1j * poles[:, 1]
    bases = [_basis(knots, 4, t, order) * weights for order in range(3)]
    w, w1 = (basis.sum(axis=1) for basis in bases[:2])
    z = (bases[0] @ (poles - poles[0])) / w
    relative = (poles - poles[0]) - z[:, None]
    z1 = (bases[1] * relative).sum(axis=1) / w
    z2 = ((bases[2] * relative).sum(axis=1) - 2 * w1 * z1) / w
    curvature = (z1.conjugate() * z2).imag / abs(z1) ** 3
    return (z + poles[0]).astype(complex), np.angle(z1).astype(float), curvature.astype(float)


def sample(curve, per_interval=40):
    knots = np.asarray(curve.knots)
    steps = np.linspace(0, 1, per_interval, endpoint=False)
    return evaluate(curve, np.append((knots[:-1, None] + np.diff(knots)[:, None] * steps).ravel(), 1))


def chord_length(start, end):
    return math.hypot(end.x - start.x, end.y - start.y)


def end_error(curve, start, end):
    """The worst error of position, tangent and curvature at either end, relative to the chord."""
    chord = chord_length(start, end)
    return max(
        max(
            abs(z - complex(e.x, e.y)) / chord,
            abs(math.remainder(angle - e.angle, math.tau)),
            abs(k - e.curvature) * chord,
        )
        for e, z, angle, k in zip((start, end), *evaluate(curve, [0, 1]))
    )


def knot_error(curve):
    """The worst jump of heading, or of curvature times length, across an inner knot."""
    knots = np.asarray(curve.knots[1:-1], np.longdouble)
    _, angles0, k0 = evaluate(curve, np.nextafter(knots, 0))
    _, angles1, k1 = evaluate(curve, knots)
    turns = np.abs(np.angle(np.exp(1j * (angles1 - angles0))))
    return max(turns.max(initial=0), np.abs(k1 - k0).max(initial=0) * sampled_length(curve))


def sampled_length(curve):
    return np.abs(np.diff(sample(curve)[0])).sum()


def count_extrema(curvatures, tolerance=1e-9):
    steps = np.diff(curvatures)
    signs = np.sign(steps[np.abs(steps) > tolerance * np.abs(curvatures).max()])
    return int(np.count_nonzero(np.diff(signs)))


def count_inflections(curvatures):
    curvatures = np.asarray(curvatures)
    signs = np.sign(curvatures[np.abs(curvatures) > 1e-9 * np.abs(curvatures).max()])
    return int(np.count_nonzero(np.diff(signs)))


def random_ends(draw, widest=math.pi / 2):
    """As in the benchmarks: three ends in ten are straight."""
    a, b = (0.0 if draw.random() < 0.3 else draw.gauss(0, 1.5) for _ in range(2))
    return ends(draw.uniform(-widest, widest), a, draw.uniform(-widest, widest), b)


def sampled_extrema(curve):
    return count_extrema(sample(curve)[2])


def distance(curve, points):
    """How far the farthest of these complex points is from the curve."""
    line = sample(curve, 200)[0]
    offsets, steps = np.asarray(points)[:, None] - line[:-1], np.diff(line)
    along = np.clip((offsets / steps).real, 0, 1)
    return np.abs(offsets - along * steps).min(axis=1).max()


def gap_between(first, second):
    return distance(first, sample(second, 12)[0])


def ends(alpha, a, beta, b):
    """Ends in the paper's normalised position."""
    return Element(-1, 0, alpha, a), Element(1, 0, beta, b)


def moved(element, scale=1.0, turn=0.0, shift=0j):
    z = complex(element.x, element.y) * scale * complex(math.cos(turn), math.sin(turn)) + shift
    return Element(z.real, z.imag, element.angle + turn, element.curvature / scale)


def backwards(element):
    return Element(element.x, element.y, element.angle + math.pi, -element.curvature)


def on_circle(centre, radius, angle):
    """An element that runs anticlockwise."""
    z = centre + radius * complex(math.cos(angle), math.sin(angle))
    return Element(z.real, z.imag, angle + math.pi / 2, 1 / radius)


def clothoid_end(start, end_curvature, length):
    """The element at the end of a clothoid, by Simpson's rule."""
    s = np.linspace(0, length, 4001)
    headings = start.angle + s * (start.curvature + (end_curvature - start.curvature) * s / (2 * length))
    f = np.exp(1j * headings)
    step = (f[0] + f[-1] + 4 * f[1::2].sum() + 2 * f[2:-1:2].sum()) * s[1] / 3
    return Element(start.x + step.real, start.y + step.imag, float(headings[-1]), end_curvature)


def slopes(curve, t):
    """dk/ds, by the quotient rule in extended precision."""
    t = np.atleast_1d(np.asarray(t, np.longdouble))
    knots = np.repeat(curve.knots, curve.multiplicities).astype(np.longdouble)
    poles, weights = curve.poles.astype(np.longdouble), np.asarray(curve.weights, np.longdouble)
    poles = poles[:, 0] + 1j * poles[:, 1]
    bases = [_basis(knots, 4, t, order) * weights for order in range(4)]
    w, w1, w2 = (basis.sum(axis=1) for basis in bases[:3])
    relative = (poles - poles[0]) - ((bases[0] @ (poles - poles[0])) / w)[:, None]
    z1 = (bases[1] * relative).sum(axis=1) / w
    z2 = ((bases[2] * relative).sum(axis=1) - 2 * w1 * z1) / w
    z3 = ((bases[3] * relative).sum(axis=1) - 3 * w1 * z2 - 3 * w2 * z1) / w
    return ((z3 / z1 - 1.5 * (z2 / z1) ** 2).imag / abs(z1) ** 2).astype(float)


def slope_error(curve, start_slope=0.0, end_slope=0.0):
    """The worst jump of dk/ds, at an end or an inner knot, over the steepest."""
    knots = np.asarray(curve.knots, np.longdouble)
    before = np.append(start_slope, slopes(curve, np.nextafter(knots[1:], 0)))
    after = np.append(slopes(curve, knots[:-1]), end_slope)
    along = np.interp(np.arange(0, len(knots) - 1, 0.125), range(len(knots)), curve.knots)
    return np.abs(after - before).max() / np.abs(slopes(curve, along)).max()
