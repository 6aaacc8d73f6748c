"""The surface of a fillet whose edge is neither a line nor a circle."""

from __future__ import annotations

import numpy as np

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs, end_derivatives, fit_nurbs
from ....solver.section.fillet import Guides, section_guides, swept_knots, swept_sections
from ...nurbs import kernel_surface
from ..ball.strip import Station, Strip
from ..brep.geometry import surface_text
from ..obstacle import odd_end
from .patch import Patch, SectionOptions, section_for

# In mm, and less in proportion under a size of 1 mm. The kernel's for its own fillets is 1e-4.
SWEEP_TOLERANCE = 4e-5
_END_STEP, _END_SAMPLES = 0.01, 5  # for the derivatives at an end: the step as a fraction of the size
_OVERRUN = 0.1  # how far a swept surface runs past an end that is cut off, as a fraction of the size


def swept(strip: Strip, probes: list[Station], uniform: bool, options: SectionOptions) -> Patch:
    """Sections fitted along the fillet. If they are all alike they are the exact one, else quintics."""
    radii: list[float] = []
    if uniform:
        section, peak = section_for(probes[0], options)
    else:
        knots = swept_knots(_guides(probes, options), 5 if options.is_fine else 2)
        section = Nurbs.polynomial(5, knots, np.zeros((len(knots) - 6, 2)))

    def rows(alongs: Array, fine: bool = False) -> Array:
        stations = [strip.station(along, strip.strays, fine) for along in alongs.tolist()]
        if uniform:
            flat, peaks = [section.poles] * len(stations), [peak] * len(stations)
        else:
            guides = _guides(stations, options)
            poles = swept_sections(guides, section.knots)
            flat = list(np.stack([poles.real, poles.imag], axis=-1))
            peaks = abs(guides.curvatures).max(axis=1).tolist()
        radii.extend(station.chord.Length / peak for station, peak in zip(stations, peaks))
        return np.array([station.in_space(poles).ravel() for station, poles in zip(stations, flat)])

    breaks = _swept_breaks(strip, 1e-3 if options.is_fine else 0.02)
    # A fit that is only near in position would bend differently from the next face where the two meet.
    leads, bends = [], []
    for end, inner in ((breaks[0], breaks[1]), (breaks[-1], breaks[-2])):
        step = min(_END_STEP * strip.size / strip.speed(end), abs(inner - end) / _END_SAMPLES)
        leads.append(rows(end + np.sign(inner - end) * step * np.arange(_END_SAMPLES), fine=True))
        bends.append(end_derivatives(leads[-1], step))
    ends = np.array([lead[0] for lead in leads])
    if abs(ends[0] - ends[1]).max() < SWEEP_TOLERANCE:  # The kernel must see that it is closed.
        ends[1] = ends[0]
    tolerance = SWEEP_TOLERANCE * min(strip.size, 1.0)
    net = fit_nurbs(rows, breaks, ends, tolerance, degree=5, smoothness=2, derivatives=np.array(bends))
    if strip.law:
        steps = np.diff(net.at(np.linspace(strip.extent[0], strip.extent[1], 3 * len(net.poles))), axis=0)
        if ((steps[:, :3] * steps[:, -3:]).sum(axis=1) < 0).any():  # One side runs backwards.
            raise odd_end(strip.face.middle)
    return swept_patch(strip, section.over(*strip.limits), net, min(radii))


def swept_patch(strip: Strip, section: Nurbs, net: Nurbs, radius: float) -> Patch:
    """The surface whose sections have the knots and weights of `section`, and the poles along `net`."""
    poles = net.poles.reshape(len(net.poles), -1, 3).transpose(1, 0, 2)

    def section_at(along: float) -> Nurbs:
        return section._replace(poles=net.at(np.array([along])).reshape(-1, 3))

    arrays = (net, section, poles.transpose(1, 0, 2)) if strip.across else (section, net, poles)
    surface, text, joins = kernel_surface(*arrays), surface_text(*arrays), section.distinct_knots()[0]
    return Patch(strip, surface, lambda *_: text, strip.across, joins, section_at, radius, None, net)


def _guides(stations: list[Station], options: SectionOptions) -> Guides:
    turn, first, last = np.array([(station.turn, *station.curvatures) for station in stations]).T
    return section_guides(turn, first, last, options.smoothing)


def _swept_breaks(strip: Strip, clearance: float) -> list[float]:
    """The old knots that are clear of the face's ends by a fraction of its length.

    An end that is cut aslant gets room, as the new section is fuller.
    """
    face, ends = strip.face, list(strip.extent)
    sections = [
        border.place(face, 0.0, which)[1 - strip.across]
        for border in (strip.joints if strip.law else face.borders)
        for which in range(len(border.pcurves(face)))
        if strip.is_section(border)
    ]
    for i, outward in enumerate((-1, 1)):
        near = [at for at in sections if abs(at - ends[i]) < 1e-3 * (ends[1] - ends[0])]
        room = _OVERRUN * strip.size + abs(strip.size_at(ends[i]) - strip.size)
        ends[i] = near[0] if near else ends[i] + outward * room / strip.speed(ends[i])
    if not strip.is_fitted:
        return np.linspace(ends[0], ends[1], 5).tolist()
    margin = (ends[1] - ends[0]) * clearance
    inner = [knot for knot in face.surface.getVKnots() if ends[0] + margin < knot < ends[1] - margin]
    return [ends[0], *inner, ends[1]]
