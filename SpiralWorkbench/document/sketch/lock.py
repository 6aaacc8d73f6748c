"""Block each live curve whose ends are fixed, and no other.

Without Block its inner poles count as degrees of freedom, so the sketch could never be fully
constrained. With Block, an end that nothing else holds would be pinned, and its neighbour with it.
"""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part
import Sketcher

from .constraints import EDGE, END, START, places_of
from .draft import Draft, write_geometry
from .marker import BLEND, CORNER, TRIMMED

# The test pull on an end, as a share of the chord, in a direction that no one draws a line across.
_PULL = FreeCAD.Vector(0.8137, 0.5813, 0) * 1e-2
# An end that follows less of the pull than this has moved by the solver's tolerance only.
_GIVE = 1e-4


def structure_of(draft: Draft) -> list[Any]:
    """All that decides which ends are fixed. The locks need a new look only when this changes."""
    constraints = [(each.Type, places_of(each), each.Driving, each.IsActive) for each in draft.constraints]
    return [len(draft.geometry), draft.kinds, constraints]


def update_locks(sketch: Any) -> bool:
    """Returns whether the sketch was written to. It is left to be solved."""
    draft = Draft(sketch)
    curves = [index for index in draft.of_kind(BLEND, CORNER, TRIMMED) if _held_by_its_ends(draft, index)]
    if not curves:
        return False
    fixed = _with_fixed_ends(draft, curves)
    if fixed is not None:
        blocks = {each.First: number for number, each in enumerate(draft.constraints) if each.Type == "Block"}
        for number in sorted((blocks[i] for i in curves if i in blocks and i not in fixed), reverse=True):
            sketch.delConstraint(number)
        missing = [Sketcher.Constraint("Block", index) for index in fixed if index not in blocks]
        if missing:
            added = sketch.addConstraint(missing)
            if (
                sketch.solve() != 0
            ):  # Sketcher guesses what a Block must hold, and beside other Blocks may err.
                for number in reversed(added):
                    sketch.delConstraint(number)
    return True


def _held_by_its_ends(draft: Draft, index: int) -> bool:
    """False where the user has constrained the curve's shape, which a straight line cannot stand in for."""
    spline = draft.geometry[index]
    at_ends = [*draft.constraints_at((index, START)), *draft.constraints_at((index, END))]
    return (
        not spline.isClosed()
        and all(each.Type == "Block" for each in draft.constraints_at((index, EDGE)))
        and not any(each.Type in ("Tangent", "Perpendicular") for each in at_ends)
    )


def _with_fixed_ends(draft: Draft, curves: list[int]) -> list[int] | None:
    """Asks Sketcher, with a line in place of each curve: a line has no freedom beyond its ends."""
    sketch = draft.sketch
    chords = {i: Part.LineSegment(draft.geometry[i].StartPoint, draft.geometry[i].EndPoint) for i in curves}
    stand_ins = list(draft.geometry)
    for index, chord in chords.items():
        stand_ins[index] = Sketcher.GeometryFacade(chord)
        stand_ins[index].Id = sketch.getGeometryId(index)
    write_geometry(sketch, stand_ins)
    try:
        if sketch.solve() != 0:
            return None
        if sketch.FullyConstrained:
            return curves
        return [
            index
            for index, chord in chords.items()
            if not any(_gives(sketch, index, position, _PULL * chord.length()) for position in (START, END))
        ]
    finally:
        write_geometry(sketch, draft.geometry)


def _gives(sketch: Any, index: int, position: int, pull: FreeCAD.Vector) -> bool:
    before = sketch.getPoint(index, position)
    move = getattr(sketch, "moveGeometry", None) or sketch.movePoint  # Renamed in FreeCAD 1.1.
    try:
        move(index, position, before + pull)
    except ValueError:  # Undecided. A needless degree of freedom does less harm than a pinned edge.
        return True
    return sketch.getPoint(index, position).distanceToPoint(before) > _GIVE * pull.Length
