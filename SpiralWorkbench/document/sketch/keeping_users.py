"""Changing the edges of a sketch that features are built on, or refusing if one of those would break."""

from __future__ import annotations

from typing import Callable

from FreeCAD import DocumentObject

from ..replacement.dependents import Dependents, bring_up_to_date, require_users_at_home, would_break
from ..replacement.rehearsal import is_rehearsal, rehearsal_of
from .draft import Draft
from .options import holder_of

# Adds live curves to the sketch that it is given, and returns their indices.
Change = Callable[[DocumentObject], "list[int]"]


def keeping_users(sketch: DocumentObject, change: Change) -> list[int]:
    """Where nothing links to an edge, a face or a vertex that comes from the sketch, it is simply changed."""
    if not is_rehearsal(sketch.Document):
        require_users_at_home(sketch)
        if not Dependents(sketch).has_element_links:
            return change(sketch)
        with rehearsal_of(sketch.Document) as rehearsal:
            rehearsal.attempt(lambda copy: with_users(copy.getObject(sketch.Name), change), is_last=True)
    return with_users(sketch, change)


def with_users(sketch: DocumentObject, change: Change) -> list[int]:
    """Make the change and rebuild its users. A refusal may leave that half done, so rehearse first."""
    bring_up_to_date([sketch])
    dependents = Dependents(sketch)
    curves = change(sketch)
    sketch.recompute()
    draft = Draft(sketch)
    holders = filter(None, (holder_of(draft, index, "radius") for index in curves))
    radii = {f"{sketch.Name}.{holder}": float(getattr(sketch, holder)) for holder in holders}
    reach = max(draft.geometry[index].length() for index in curves)
    if spoilt := dependents.rebuild(lambda *_: sketch, reach, radii):
        raise would_break(spoilt[0])
    return curves
