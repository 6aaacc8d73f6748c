"""Bending a swept surface's end so that it runs smoothly into the next face of the fillet.

A section follows its walls' curvature. Where that jumps, or only starts to change, so do the sections.
Circles on one ball would still meet as smoothly as the walls do, but ours leave a slight crease.
"""

from __future__ import annotations

import numpy as np

from ....solver.numerics.arrays import Array
from ...faces.jets import jet_of
from ...nurbs import rows_of, vectors_of
from ..brep.crossing import feet_on
from ..obstacle import odd_end
from .patch import Patch
from .swept import SWEEP_TOLERANCE, swept_patch

_CREASE = 3e-4  # radians; less is no more than the kernel's own fillets have
# Steps of curvature along the fillet, times the size: one that nobody sees, and one that the walls mean.
_UNSEEN_STEP, _MEANT_STEP = 1e-4, 0.01
_SIDE_POLES = 3  # They make each side G2, and stay.


def eased(patch: Patch, along: float, beyond: Patch, there: float) -> Patch:
    """The surface, at `along`, made tangent to another's section at `there`, and G2 if the walls are."""
    end = _SweptEnd(patch, along, beyond, there)
    if (tangent := end.tangent()) is not patch:
        end = _SweptEnd(tangent, along, beyond, there)
    return end.curved()


class _SweptEnd:
    """Samples of the last section, with their feet on the face beyond. `rows` of poles start at that end."""

    def __init__(self, patch: Patch, along: float, beyond: Patch, there: float) -> None:
        assert patch.net is not None
        self.patch, self.net, self.along, self.beyond = patch, patch.net, along, beyond
        self.section = section = patch.section_at(along)
        self.way = slice(None, None, 1 if along < self.net.knots.mean() else -1)
        self.rows = self.net.poles.reshape(len(self.net.poles), -1, 3).copy()[self.way]
        self.t = np.linspace(*patch.strip.limits, 4 * len(section.poles))
        self.matrix = section.basis_values(self.t)
        self.points, far = self.matrix @ section.poles, beyond.section_at(there).poles
        seeds = np.linspace(*beyond.strip.limits, len(self.t)).tolist()
        if np.linalg.norm(self.points[0] - far[0]) > np.linalg.norm(self.points[0] - far[-1]):
            seeds.reverse()
        places = [beyond.place(at, there) for at in seeds]
        self.feet = feet_on(beyond.surface, places, vectors_of(self.points), beyond.across).tolist()
        jets = [jet for foot in self.feet if (jet := jet_of(beyond.surface, *foot))]
        if len(jets) < len(self.feet):  # The two sections are so unlike that a foot has strayed.
            raise odd_end(patch.strip.face.middle)
        self.normals = rows_of(jet.normal for jet in jets)

    def tangent(self) -> Patch:
        gaps = [tuple(self.beyond.surface.value(*foot)) for foot in self.feet] - self.points
        lead = self.matrix @ (self.rows[1] - self.rows[0])
        gap, tilt = (np.einsum("ij,ij->i", vectors, self.normals) for vectors in (gaps, lead))
        if abs(gap).max() < SWEEP_TOLERANCE and abs(tilt / np.linalg.norm(lead, axis=1)).max() < _CREASE:
            return self.patch
        return self._lifted(gap, gap - tilt, gap - tilt * self._reach()[1])

    def curved(self) -> Patch:
        steps, speeds = np.array([self._step(*sample) for sample in zip(self.t.tolist(), self.feet)]).T
        scaled = abs(steps) * self.patch.strip.size
        if scaled.max() < _UNSEEN_STEP or max(scaled[0], scaled[-1]) > _MEANT_STEP:
            return self.patch
        (near, ratio), degree = self._reach(), self.net.degree
        lift = steps * speeds**2 * near**2 * (ratio - 1) / (degree * (degree - 1))
        return self._lifted(0 * lift, 0 * lift, lift)

    def _step(self, across: float, foot: list[float]) -> tuple[float, float]:
        """How much more the face beyond bends along the fillet, and how fast the swept surface runs there."""
        own = jet_of(self.patch.surface, *self.patch.strip.place(across, self.along))
        other = jet_of(self.beyond.surface, *foot)
        if own is None or other is None:
            return 0.0, 0.0
        lead = own.du if self.patch.across else own.dv
        return other.curvature(lead) - own.curvature(lead) * own.normal.dot(other.normal), lead.Length

    def _reach(self) -> tuple[float, float]:
        """The first knot interval, and the third row's distance over the second's at an even pace."""
        knots = self.net.knots[self.way]
        near, far = abs(knots[self.net.degree + 1 : self.net.degree + 3] - knots[0])
        return near, (near + far) / near

    def _lifted(self, *heights: Array) -> Patch:
        """The first rows of poles moved along the normals, to lift the samples by about so much."""
        free = self.matrix[:, _SIDE_POLES:-_SIDE_POLES]
        ways = self.normals[free.argmax(axis=0)]
        lifts = np.linalg.lstsq(free * (self.normals @ ways.T), np.transpose(heights), rcond=None)[0]
        self.rows[: len(heights), _SIDE_POLES:-_SIDE_POLES] += lifts.T[:, :, None] * ways
        net = self.net._replace(poles=self.rows[self.way].reshape(len(self.rows), -1))
        return swept_patch(self.patch.strip, self.section, net, self.patch.least_radius)
