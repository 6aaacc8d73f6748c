"""Choosing the kind of G2 surface for each new face of a plain fillet."""

from __future__ import annotations

from contextlib import suppress
from math import degrees

import numpy as np
import Part
from FreeCAD import Rotation

from ....solver.errors import NoSectionError
from ....solver.numerics.progress import Progress
from ...edges.ends import middle_of
from ...errors import KERNEL_ERRORS
from ..ball.chains import end_on_fillet
from ..ball.strip import Station, Strip
from ..brep.topology import UV, PlainFace
from ..obstacle import NoSection, Obstacle, no_section, odd_corner, off_its_face, only_g2
from .easing import eased
from .exact import PROBES, along_circle, along_line, box_corner, extruded, revolved
from .patch import SAME_SECTION, Patch, SectionOptions
from .swept import swept

_NEARLY_SAME_SECTION = 1e-3  # as `SAME_SECTION`, but for sections in the kernel's fitted planes


def strips_of(faces: list[PlainFace], size: float) -> list[Strip]:
    """Those of the new faces that a ball has made. The kernel has filled the others in."""
    strips = []
    for face in faces:
        with suppress(Obstacle):
            strips.append(Strip(face, size))
    return strips


def make_patches(strips: list[Strip], options: SectionOptions, progress: Progress) -> dict[int, Patch]:
    """The surfaces for the strips, by their faces' indices. A fillet comes after any that it rolls on.

    What has no sections, such as a skew ball, is left out, to be filled as a corner.
    """
    patches: dict[int, Patch] = {}
    waiting, is_resized = list(strips), any(strip.law for strip in strips)
    under = {face.index for strip in strips for face in _beneath(strip)} if is_resized else set()
    waiting.sort(key=lambda strip: strip.face.index not in under)
    while waiting:
        ready = (strip for strip in waiting if all(face.index in patches for face in _beneath(strip)))
        if (strip := next(ready, None)) is None:
            raise odd_corner(waiting[0].face.middle)
        progress(1 - len(waiting) / len(strips))
        waiting.remove(strip)
        patch = _ball_patch(strip, options, is_resized) if strip.is_ball_corner else _patch(strip, options)
        if patch:
            patches[strip.face.index] = patch
            strip.face.new_surface, strip.face.moved = patch.surface, patch.moved
            if strip.face.index in under:
                iso = patch.surface.vIso if patch.across else patch.surface.uIso
                end_on_fillet(waiting, strip, [iso(limit) for limit in strip.limits])
    for index in patches:
        _ease_ends(index, patches)
    return patches


def _beneath(strip: Strip) -> list[PlainFace]:
    supports = [] if strip.is_ball_corner else strip.supports(0) + strip.supports(1)
    return [face for face in supports if face.is_new]


def _ball_patch(strip: Strip, options: SectionOptions, is_resized: bool) -> Patch | None:
    with suppress(Obstacle, NoSectionError):
        return None if is_resized else box_corner(strip, options)
    return None


def _ease_ends(index: int, patches: dict[int, Patch]) -> None:
    strip, face = patches[index].strip, patches[index].strip.face
    for border in face.borders:
        beyond = patches.get(border.beyond(face).index)
        if patches[index].net is None or beyond is None or beyond.strip is strip:
            continue
        if strip.is_section(border) and beyond.strip.is_section(border):
            along = border.place(face, 0.0)[1 - strip.across]
            there = border.place_now(beyond.strip.face, 0.0)[1 - beyond.across]
            patches[index] = eased(patches[index], along, beyond, there)
            face.new_surface = patches[index].surface


def _patch(strip: Strip, options: SectionOptions) -> Patch | None:
    if strip.is_fitted and (border := strip.edge_rolled_on()):
        raise off_its_face(middle_of(border.edge))
    if strip.is_fitted and not all(strip.sides):
        return None
    try:
        if strip.is_fitted or strip.rolls_on_fillet or strip.varies:
            return _for_fitted(strip, options)
        return _for_exact(strip, options)
    except (NoSection, NoSectionError, *KERNEL_ERRORS) as error:  # the last, for a vector of no length
        if strip.runs_out() and not strip.varies:
            return None
        raise no_section(strip.face.middle) from error


def _for_exact(strip: Strip, options: SectionOptions) -> Patch:
    surface, is_straight = strip.face.surface, isinstance(strip.face.surface, Part.Cylinder)
    # A new contact is found from the old one, which there is only within the face.
    along = sum(strip.extent) / 2 if strip.law else 0.0
    station, along = strip.station(along), strip.slipped(along)
    if is_straight:
        direction = surface.getDN(0.0, 0.0, 0, 1)
        station = station._replace(start=station.start - direction * along)
        return _with_slip(extruded(strip, station, direction, strip.extent, options))
    if along:
        back = Rotation(strip.axis(), -degrees(along)).multVec
        start = surface.Center + back(station.start - surface.Center)
        station = station._replace(start=start, chord=back(station.chord), inward=back(station.inward))
    return _with_slip(revolved(strip, station, surface.Center, strip.axis(), options))


def _with_slip(patch: Patch) -> Patch:
    """At another size, an exact surface ends elsewhere on the aslant seams of drafted walls."""
    strip, then = patch.strip, patch.moved or (lambda place: place)

    def moved(place: UV) -> UV:
        return then(strip.place(place[strip.across], strip.slipped(place[1 - strip.across])))

    return patch._replace(moved=moved) if strip.law else patch


def _for_fitted(strip: Strip, options: SectionOptions) -> Patch:
    """The kernel fits a B-spline even to many fillets along lines and circles. Those are made exact."""
    start, end = strip.extent
    alongs = [start + fraction * (end - start) for fraction in PROBES]
    stations = [strip.station(along, strip.strays) for along in alongs]
    if _are_alike(stations, _NEARLY_SAME_SECTION):
        # Only the kernel's wavering may tell them apart.
        stations = [strip.station(along) for along in alongs]
    uniform = _are_alike(stations, SAME_SECTION)
    exact = None
    if uniform and not (strip.rolls_on_fillet or strip.varies):
        exact = along_line(strip, stations, options) or along_circle(strip, stations, options)
    if not exact and options.continuity > 2:
        raise only_g2(strip.face.middle)
    # The kernel's planes may tilt between the probes, and one section then does not fit them all.
    return exact or swept(strip, stations, uniform and not options.is_fine, options)


def _are_alike(stations: list[Station], tolerance: float) -> bool:
    return np.ptp([(station.turn, *station.curvatures) for station in stations], axis=0).max() < tolerance
