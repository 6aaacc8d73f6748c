"""A judge of G3 for the kernel's edges. It differences their curvature, and so needs no third derivative."""

import numpy as np
import Part
from FreeCAD import Vector
from numpy.polynomial import chebyshev

from support.kernel import bend_at, parameter_of


def slope_toward(edge, parameter, other, share=0.1):
    """The rate of the curvature vector across the tangent, on the way from one parameter to another."""
    reach, nodes = share * (other - parameter), chebyshev.chebpts2(9)
    bends = [tuple(bend_at(edge, parameter + reach * (x + 1) / 2)) for x in nodes.tolist()]
    rate = Vector(*chebyshev.chebval(-1, chebyshev.chebder(chebyshev.chebfit(nodes, bends, 8))).tolist())
    velocity = edge.derivative1At(parameter)
    across = rate - velocity * (rate.dot(velocity) / velocity.Length**2)
    return across / (abs(reach) / 2 * velocity.Length)


def slope_steps(first, curve, second):
    """The jumps of dk/ds from `first` along the curve's knots to `second`, over the curve's steepest."""
    curve = getattr(curve, "Curve", curve)
    knots = curve.getKnots()
    spans = [(curve.toShape(low, high), low, high) for low, high in zip(knots, knots[1:])]
    arriving = [_beside(first, curve.StartPoint, spans[0][0].tangentAt(knots[0]) * -1)]
    arriving += [slope_toward(edge, high, low) for edge, low, high in spans]
    leaving = [slope_toward(edge, low, high) for edge, low, high in spans]
    leaving.append(_beside(second, curve.EndPoint, spans[-1][0].tangentAt(knots[-1])))
    steepest = max(slope_toward(edge, (low + high) / 2, high).Length for edge, low, high in spans)
    return np.array([(one + other).Length for one, other in zip(arriving, leaving)]) / steepest


def assert_g3(first, curve, second):
    steps = slope_steps(first, curve, second)
    assert steps.max() < 1e-6, steps


def assert_g3_wire(wire):
    """For a wire of an edge, a curve and an edge."""
    assert_g3(*Part.Wire(wire.Edges).OrderedEdges)


def _beside(edge, point, direction):
    parameter = parameter_of(edge, point)
    is_forward = edge.derivative1At(parameter).dot(direction) > 0
    return slope_toward(edge, parameter, edge.ParameterRange[is_forward], 5e-3)
