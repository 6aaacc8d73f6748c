"""Fitting the edges and vertices round each new surface to it."""

from __future__ import annotations

from math import copysign

import numpy as np
import Part
from FreeCAD import Vector

from ....solver.numerics.arrays import Array
from ....solver.nurbs.bspline import Nurbs, fit_nurbs, segment
from ...edges.ends import CONFUSION
from ...nurbs import rows_of, vectors_of
from ..obstacle import odd_corner, odd_end
from ..surfaces.corner import FittedCorner, Tip
from ..surfaces.patch import Patch
from ..surfaces.swept import SWEEP_TOLERANCE
from .corner_edges import corner_edge
from .crossing import EDGE_TOLERANCE, crossing, feet_on, foot_on
from .geometry import circle_text, line_text
from .pcurves import gap_samples, greatest_gap, joint_speeds, on_plane, parted, speeds_at
from .topology import AddedBorder, Border, PlainFace, PlainFillet
from .vertices import Vertices

ALLOWED_TOLERANCE = 1e-3  # mm, unless the plain fillet itself needs more than half of that
_USUAL_TOLERANCE = 2e-4  # mm: twice what the kernel's fillets mostly have
_FIT_TOLERANCE = 1e-6  # mm, for an edge that is fitted to exact surfaces
_EXACT_SAMPLES = 8  # along an edge that should be exact
_MARGIN = 1.8  # on a gap that was only sampled


class Refitter:
    """Writes the patches into a plain fillet's text, and then the edges that they change."""

    def __init__(
        self, plain: PlainFillet, patches: dict[int, Patch], corners: list[FittedCorner], vertices: Vertices
    ) -> None:
        self.plain, self.text, self.patches, self.corners = plain, plain.text, patches, corners
        self.vertices = vertices
        self._needed = _USUAL_TOLERANCE  # or the widest that an edge was measured to need
        self.reach: dict[int, list[float]] = {}  # for each new face, where along it its edges' poles are

    def refit(self) -> Part.Shape:
        """The solid with its new surfaces."""
        sides = self.vertices.sides
        done = {*sides, *(border.record for corner in self.corners for border in corner.face.borders)}
        across = [border for border in self.plain.borders.values() if border.record not in done]
        for border in across:
            self.vertices.follow_section(border)
        for border in across:
            self._remake(border)
        for corner in self.corners:
            corner.face.new_surface = corner.surface
            for border in corner.face.borders:
                self._remake_at_corner(border, corner)
            if corner.tip and corner.tip.follows:
                self._add_tip(corner.face, corner.tip, corner.tip.follows)
        for record, patch in sides.items():
            border = self.plain.borders[record]
            self.vertices.stretch_if_too_short(border)
            if patch.strip.strays or border.shifts:
                (self._remake_side if patch.net else self._remake_exact_side)(border, patch)
            elif patch.strip.is_fitted:
                self._follow_side(border, patch)
            elif patch.moved:
                self._follow_straight_side(border, patch)
        for index, patch in self.patches.items():
            reach = self.reach.get(index, patch.strip.extent)
            self.text.set_surface(patch.strip.face.record, patch.text(min(reach), max(reach)))
        for corner in self.corners:
            self.text.set_surface(corner.face.record, corner.text)
        is_redrawn = self.corners or any(patch.strip.law for patch in self.patches.values())
        if is_redrawn and self._needed < self.plain.shape.getTolerance(1):
            # The kernel's own surfaces needed wide tolerances, on edges that may now be made anew.
            tighter = self.text.shape()
            tighter.limitTolerance(0, self._needed)
            if tighter.isValid():
                return tighter
        return self.text.shape()

    def _remake_at_corner(self, border: Border, corner: FittedCorner) -> None:
        face, beyond, span = corner.face, border.beyond(corner.face), (border.first, border.last)
        if border.edge.Degenerated:
            if corner.tip:
                self.text.set_pcurves(border.record, face.record, [segment(*corner.tip.ends).over(*span)])
            else:
                self.text.replace(self.text.children(face.record)[0], border.record, [])
            return
        curve, pcurves = corner_edge(border, corner, self.patches.get(beyond.index))
        if self._write(border, face, curve, pcurves) > ALLOWED_TOLERANCE and border is corner.cap:
            raise odd_corner(face.middle)

    def _add_tip(self, face: PlainFace, tip: Tip, side: Border) -> None:
        vertex = self.text.ends(side.record)[tip.is_last]
        record = self.text.add_edge(vertex, vertex, (0.0, 1.0), side.record)
        self.text.make_degenerate(record)
        self.text.add_pcurve(record, face.record, segment(*tip.ends))
        self.text.replace(
            self.text.children(face.record)[0], side.record, [(side.record, True), (record, True)]
        )

    def _remake(self, border: Border) -> None:
        patches = [self.patches[face.index] for face in border.faces if face.index in self.patches]
        # A corner's equator is no section of it, and an exact section is better than a swept surface's.
        patch = min(patches, key=lambda p: (p.strip.is_ball_corner, _is_aslant(border, p), p.net is not None))
        face = patch.strip.face
        beyond = border.beyond(face)
        runs_on = beyond.index in self.patches and (
            self.patches[beyond.index].strip.is_ball_corner
            or self.patches[beyond.index].strip.is_section(border)
        )
        shifts = border.shifts.get(face.index, ())
        is_section = (
            not isinstance(border, AddedBorder)
            and patch.strip.is_section(border)
            and not any(abs(shift[1 - patch.across]) > EDGE_TOLERANCE for shift in shifts)
        )
        is_flat = isinstance(beyond.surface, Part.Plane) and not patch.strip.varies
        if (runs_on or is_flat) and is_section:
            curve, pcurves = self._section(border, patch, beyond)
        else:
            curve, pcurves = self._intersection(border, patch, beyond)
        self._write(border, face, curve, pcurves)

    def _write(self, border: Border, face: PlainFace, curve: Nurbs, pcurves: list[Nurbs]) -> float:
        """Store an edge's curve and its pcurves on a face and beyond. Gives the gap between them."""
        beyond = border.beyond(face)
        self.text.set_curve(border.record, curve)
        on_faces = [(face, pcurves)] if beyond is face else [(face, pcurves[:1]), (beyond, pcurves[1:])]
        for owner, own in on_faces:
            self.text.set_pcurves(border.record, owner.record, own)
            if owner.index in self.patches:
                along = own[0].poles[:, 1 - self.patches[owner.index].across]
                self.reach.setdefault(owner.index, []).extend(along.tolist())
        is_fitted = any(np.all(each.weights == 1) and each.degree > 1 for each in (curve, *pcurves))
        span = border.first, border.last
        t = gap_samples(*span, [curve, *pcurves]) if is_fitted else np.linspace(*span, _EXACT_SAMPLES)
        points = curve.at(t)
        gap = max(
            greatest_gap(on.surface_now, pcurve.at(t), points) for on, pcurve in zip((face, beyond), pcurves)
        )
        self._widen(border.record, gap)
        self._widen_ends(border, points[[0, -1]])
        return gap

    def _widen_ends(self, border: Border, points: Array) -> None:
        for vertex, point, old in zip(self.text.ends(border.record), points, self.vertices.ends_of(border)):
            self._widen(vertex, (Vector(*point) - old).Length)

    def _widen(self, record: int, gap: float) -> None:
        self._needed = max(self._needed, _MARGIN * gap)
        if _MARGIN * gap > CONFUSION:
            self.text.widen(record, _MARGIN * gap)

    def _section(self, border: Border, patch: Patch, beyond: PlainFace) -> tuple[Nurbs, list[Nurbs]]:
        """An edge that is one of a patch's sections, and its pcurves on that and on the face beyond."""
        face, span = patch.strip.face, (border.first, border.last)
        start, end = (border.place_now(face, fraction) for fraction in (0.0, 1.0))
        curve = patch.section_at(start[1 - patch.across])
        curve = curve.over(*(span if start[patch.across] < end[patch.across] else span[::-1]))
        own = segment(start, end).over(*span)
        if isinstance(beyond.surface, Part.Plane):
            return curve, [own, on_plane(curve, beyond.surface)]
        surface = beyond.surface_now
        line = segment(*(border.place_now(beyond, fraction, -1) for fraction in (0.0, 1.0))).over(*span)
        t = np.linspace(*span, _EXACT_SAMPLES)
        if greatest_gap(surface, line.at(t), curve.at(t)) < EDGE_TOLERANCE:
            return curve, [own, line]
        # The two sections are much the same curve, but not at the same pace.
        across = self.patches[beyond.index].across
        only = None if _is_aslant(border, self.patches[beyond.index]) else across

        def places(t: Array) -> Array:
            return feet_on(surface, line.at(t).tolist(), vectors_of(curve.at(t)), only)

        speeds = speeds_at(surface, line.poles.mean(axis=0))
        tolerance = SWEEP_TOLERANCE / (speeds if only is None else speeds[only])
        return curve, [own, fit_nurbs(places, curve.distinct_knots()[0], line.poles, tolerance)]

    def _intersection(self, border: Border, patch: Patch, beyond: PlainFace) -> tuple[Nurbs, list[Nurbs]]:
        """The edge where a patch meets another surface, followed from section to section."""
        face, surface, i = patch.strip.face, beyond.surface_now, patch.across
        fractions = np.linspace(0, 1, 9).tolist()
        old = np.array([(*border.place_now(face, s), *border.place_now(beyond, s)) for s in fractions])
        steps = np.diff(old[:, i])
        if not (np.all(steps > 0) or np.all(steps < 0)):
            raise odd_end(face.middle)
        ends = np.column_stack([old[[0, -1]], [tuple(point) for point in self.vertices.ends_of(border)]])
        for which, (row, vertex) in enumerate(zip(ends, self.text.ends(border.record))):
            if vertex in self.vertices.points:
                row[:2] = foot_on(patch.surface, tuple(row[:2]), self.vertices.points[vertex])
                row[2:4] = foot_on(surface, tuple(row[2:4]), self.vertices.points[vertex])
            side = self.vertices.side_at(border, patch, which)
            row[i] = row[i] if side is None else side
            row[4:] = tuple(patch.surface.value(*row[:2]))
        start, end = ends[:, i]
        if (end - start) * steps[0] <= 0:
            raise odd_end(face.middle)
        progress = (old[:, i] - old[0, i]) / (old[-1, i] - old[0, i])
        seeds = old + np.outer(1 - progress, ends[0, :4] - old[0]) + np.outer(progress, ends[1, :4] - old[-1])

        def rows(t: Array) -> Array:
            guesses = np.column_stack([np.interp(t, progress, column) for column in seeds.T]).tolist()
            found = [crossing(patch, guess[:2], surface, guess[2:]) for guess in guesses]
            return np.array([(*here, *there, *patch.surface.value(*here)) for here, there in found])

        inner = sorted((knot - start) / (end - start) for knot in patch.breaks)
        breaks = [0.0, *(fraction for fraction in inner if 0.02 < fraction < 0.98), 1.0]
        is_swept = any(self.patches[f.index].net for f in border.faces if f.is_new)
        speeds = joint_speeds(patch.surface, surface, seeds[len(seeds) // 2])
        fitted = fit_nurbs(rows, breaks, ends, (SWEEP_TOLERANCE if is_swept else _FIT_TOLERANCE) / speeds)
        return parted(fitted.over(border.first, border.last))

    def _remake_side(self, border: Border, patch: Patch) -> None:
        """A ball takes a new path if it has another size, or rolls on another fillet, which has changed."""
        face, span = patch.strip.face, (border.first, border.last)
        beyond, i = border.beyond(face), patch.across
        if patch.net is None or beyond is face:
            raise odd_end(face.middle)
        own = segment(border.place_now(face, 0.0), border.place_now(face, 1.0)).over(*span)
        (start, end), at_start = own.poles[:, 1 - i], own.poles[0, i] < sum(patch.strip.limits) / 2
        _require_same_way(border, patch)
        limits = span[0] + (patch.net.knots[[0, -1]] - start) * (span[1] - span[0]) / (end - start)
        poles = patch.net.poles[:, :3] if at_start else patch.net.poles[:, -3:]
        curve = patch.net._replace(poles=poles).over(*limits)

        def places(t: Array) -> Array:
            seeds = border.places_now(beyond, (t - span[0]) / (span[1] - span[0]))
            return feet_on(beyond.surface_now, seeds, vectors_of(curve.at(t)))

        tolerance = SWEEP_TOLERANCE / speeds_at(beyond.surface_now, border.place_now(beyond, 0.5))
        self._write(border, face, curve, [own, fit_nurbs(places, span, places(np.array(span)), tolerance)])

    def _remake_exact_side(self, border: Border, patch: Patch) -> None:
        """The side of an extruded or a revolved surface stays a line or a circle, whose range may change."""
        face, i = patch.strip.face, patch.across
        beyond, ends = border.beyond(face), [border.place_now(face, end) for end in (0, 1)]
        if beyond is face:
            raise odd_end(face.middle)
        _require_same_way(border, patch)
        start, length = patch.surface.value(*ends[0]), ends[1][1 - i] - ends[0][1 - i]
        span, own = (0.0, abs(length)), segment(*ends).over(0.0, abs(length))
        if isinstance(patch.surface, Part.SurfaceOfRevolution):
            axis, origin = patch.surface.Direction * copysign(1, length), patch.surface.Location
            centre = origin + axis * axis.dot(start - origin)
            record = circle_text(centre, axis, start - centre)
        else:
            record = line_text(start, patch.surface.getDN(*ends[0], i, 1 - i) * copysign(1, length))

        def points(t: Array) -> Array:
            return rows_of(patch.surface.value(*place) for place in own.at(t).tolist())

        def places(t: Array) -> Array:
            return feet_on(beyond.surface_now, border.places_now(beyond, t / span[1]), vectors_of(points(t)))

        other, t = segment(*places(np.array(span))).over(*span), gap_samples(*span, [])
        if greatest_gap(beyond.surface_now, other.at(t), points(t)) > EDGE_TOLERANCE:
            tolerance = EDGE_TOLERANCE / speeds_at(beyond.surface_now, other.poles[0])
            other = fit_nurbs(places, span, other.poles, tolerance)
        self.text.set_curve(border.record, record)
        self.text.set_range(border.record, *span)
        for owner, pcurve in ((face, own), (beyond, other)):
            self.text.set_pcurves(border.record, owner.record, [pcurve])
        self._widen(border.record, greatest_gap(beyond.surface_now, other.at(t), points(t)))
        self._widen_ends(border, points(np.array(span)))

    def _follow_straight_side(self, border: Border, patch: Patch) -> None:
        """A cylinder's side stays as it is, but has other parameters. A line can be extended by an offset."""
        face, length = patch.strip.face, border.last - border.first
        start, middle, end = (np.array(border.place_now(face, fraction)) for fraction in (0.0, 0.5, 1.0))
        if max(abs(np.linalg.norm(end - start) - length), *abs(start + end - 2 * middle)) > EDGE_TOLERANCE:
            self._follow_side(border, patch)
            return
        way = (end - start) / np.linalg.norm(end - start)
        self.text.set_pcurves(border.record, face.record, [line_text(start - border.first * way, way)])

    def _follow_side(self, border: Border, patch: Patch) -> None:
        """A side keeps the curve that the kernel fitted, which is not quite on the new surface."""
        face = patch.strip.face
        first, last = self.vertices.ranges.get(border.record, (border.first, border.last))

        def places(t: Array) -> Array:
            return np.array(border.places_now(face, (t - border.first) / (border.last - border.first)))

        t = gap_samples(first, last, [patch.net] if patch.net else [])
        if patch.moved:
            ends = places(t[[0, -1]])
            tolerance = _FIT_TOLERANCE * np.ptp(ends[:, 1 - patch.across]) / border.edge.Length
            pcurve = fit_nurbs(places, [first, last], ends, tolerance, smoothness=2)
            pcurve.poles[:, patch.across] = ends[0, patch.across]
            self.text.set_pcurves(border.record, face.record, [pcurve])
        points = rows_of(border.edge.valueAt(at) for at in t.tolist())
        gap = greatest_gap(patch.surface, pcurve.at(t) if patch.moved else places(t), points)
        if patch.net and _MARGIN * gap > ALLOWED_TOLERANCE and border.record not in self.vertices.ranges:
            self._remake_side(border, patch)
        else:
            self._widen(border.record, gap)


def _require_same_way(border: Border, patch: Patch) -> None:
    """The ends of a side pass one another where it is too short for the fillets at them."""
    face, i = patch.strip.face, 1 - patch.across
    moved = face.moved or (lambda place: place)
    before = moved(border.place(face, 1.0))[i] - moved(border.place(face, 0.0))[i]
    if before * (border.place_now(face, 1.0)[i] - border.place_now(face, 0.0)[i]) <= 0:
        raise odd_end(face.middle)


def _is_aslant(border: Border, patch: Patch) -> bool:
    """A section of the kernel's fitted surface may lean against those of an exact one in its place."""
    face, i = patch.strip.face, 1 - patch.across
    if not (patch.moved and patch.strip.is_section(border)):
        return False
    start, end = (border.place_now(face, fraction) for fraction in (0.0, 1.0))
    return _MARGIN * abs(end[i] - start[i]) * speeds_at(patch.surface, start)[i] > ALLOWED_TOLERANCE
