"""Making all the plain fillets of a Body G2. Each change is rehearsed, and made only if nothing breaks."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from typing import Any, Callable, Iterator, NamedTuple, Sequence, Tuple, Union

import FreeCAD
import Part
from FreeCAD import DocumentObject, Vector

from ..shapes.corner.rounded import check_corner_options
from ..shapes.edges.remarks import Remark, print_remark
from ..shapes.errors import BlendError, translate
from ..solver.numerics.progress import Progress, unreported
from .fillet import make_fillet
from .looks import mesh_finely
from .replacement.dependents import bring_up_to_date, require_users_at_home, status_of, with_users_at_home
from .replacement.rehearsal import rehearsal_of
from .sketch.constraints import START
from .sketch.draft import Draft
from .sketch.edit import preview_corners, round_corners
from .sketch.holes import profile_edges
from .sketch.keeping_users import with_users
from .upgrade_fillets import FoundFillet, middle_of, plain_fillets

_STILL = 1e-4  # mm: old files keep twelve digits, and Sketcher solves them anew
# A new fillet feature, or a sketch with the start of a new curve, whose index may yet shift.
_Made = Union[DocumentObject, Tuple[DocumentObject, Vector]]


class UpgradePlan(NamedTuple):
    """The fillets to replace, in groups that go together and in order, and why the others stay plain."""

    steps: list[list[FoundFillet]]
    left: dict[FoundFillet, str]


def upgrade(
    obj: DocumentObject | Sequence[DocumentObject | tuple[DocumentObject, int]],
    *,
    smoothing: float = 0.6,
    continuity: int = 2,
    report: Callable[[Remark], object] | None = None,
) -> list[DocumentObject | tuple[DocumentObject, int]]:
    """Replace plain fillets by G2 ones with the same footprints. Returns what was made.

    `obj` is a Body, or a list of Bodies, plain fillets, sketches and `(sketch, index of an arc)`. The result
    holds a feature for each solid fillet and `(sketch, index of the curve)` for each one in a sketch. A
    fillet that has no G2 form, or whose change would break something, is left as it is: `report` is called
    with a remark of the kind "plain" for each. Without it they go to the Report view.
    """
    if not (report is None or callable(report)):
        raise BlendError(translate("Spiral", "The report must be a function, such as a list's append."))
    check_corner_options(1.0, smoothing, continuity)
    objects, fillets = plain_fillets(obj)
    document, options = objects[0].Document, {"smoothing": smoothing, "continuity": continuity}
    plan = plan_upgrade(document, fillets, options)
    made: list[_Made] = []
    if plan.steps:
        _recompute(fillets, document)
        made = [each for step in plan.steps for each in _replace(step, options, document)]
        changed = {each if isinstance(each, DocumentObject) else each[0] for each in made}
        bring_up_to_date(changed, force=True)
        for each in changed:
            mesh_finely(each)
    for fillet, reason in plan.left.items():
        text = translate("Spiral", "“{fillet}” stays plain. {reason}").format(
            fillet=fillet.title, reason=reason
        )
        points = [Vector(*fillet.middle)] if fillet.middle else []
        (report or partial(print_remark, subject="Spiral"))(Remark("plain", text, points, fillet.radius))
    return [each if isinstance(each, DocumentObject) else _located(*each) for each in made]


def plan_upgrade(
    document: FreeCAD.Document,
    fillets: Sequence[FoundFillet],
    options: dict[str, Any],
    progress: Progress = unreported,
) -> UpgradePlan:
    """What `upgrade` would do. The document is not touched."""
    plan = UpgradePlan([], {})
    if not fillets:
        return plan
    with rehearsal_of(document) as rehearsal:
        rehearsal.attempt(partial(_recompute, fillets))
        plan.left.update(_ruled_out(document, fillets, options))
        possible = (fillet for fillet in fillets if fillet not in plan.left)
        waiting = [list(group) for _, group in groupby(possible, lambda fillet: fillet.owner)]
        while waiting:
            progress(1 - sum(map(len, waiting)) / len(fillets))
            step = waiting.pop(0)
            try:
                rehearsal.attempt(partial(_replace, step, options), is_last=not waiting)
                plan.steps.append(step)
            except BlendError as refusal:
                if len(step) == 1:
                    plan.left[step[0]] = str(refusal)
                else:
                    waiting[:0] = _halves(step)
    return plan


def _ruled_out(
    document: FreeCAD.Document, fillets: Sequence[FoundFillet], options: dict[str, Any]
) -> Iterator[tuple[FoundFillet, str]]:
    """Those that need no rehearsal. A preview finds an arc with no G2 form far sooner than halving does."""
    for fillet in fillets:
        owner = document.getObject(fillet.owner)
        try:
            require_users_at_home(owner, is_removed=fillet.arc is None)
            if fillet.arc is not None:
                preview_corners(owner, [(fillet.arc, START)], None, footprint=True, **options)
        except BlendError as refusal:
            yield fillet, str(refusal)


def _halves(fillets: list[FoundFillet]) -> list[list[FoundFillet]]:
    """Those of one radius stay together as long as they can, and so go on sharing it."""
    # Rounded below _STILL, so that the last digits do not shuffle those of one radius.
    ranked = sorted(fillets, key=lambda fillet: round(fillet.radius, 6))
    breaks = [i for i in range(1, len(ranked)) if ranked[i].radius - ranked[i - 1].radius > _STILL]
    middle = min(breaks or [len(ranked) // 2], key=lambda i: abs(2 * i - len(ranked)))
    return [ranked[:middle], ranked[middle:]]


def _recompute(fillets: Sequence[FoundFillet], document: FreeCAD.Document) -> None:
    """A file from an older FreeCAD may look sound and fail once it is touched, with no fillet at fault."""
    owners = {document.getObject(fillet.owner) for fillet in fillets}
    homes = {owner.getParentGeoFeatureGroup() for owner in owners}
    bodies = [home for home in homes if home is not None and home.TypeId == "PartDesign::Body"]
    features = [*(member for body in bodies for member in body.Group), *owners]
    waiting = [feature for feature in features if "Touched" in feature.State and feature.isValid()]
    bring_up_to_date(features, force=True)
    for feature in features:
        if not feature.isValid():
            text = translate(
                "Spiral", "“{label}” fails when it is recomputed as it is ({error}). Mend it first."
            )
            if feature in waiting:  # An old file's links to faces may hold, and yet be lost in a copy.
                text = translate(
                    "Spiral",
                    "“{label}” is out of date, and fails in a copy of the document ({error}). Recompute the "
                    "document, and mend it if it fails there too.",
                )
            raise BlendError(text.format(label=feature.Label, error=status_of(feature)))


def _replace(step: list[FoundFillet], options: dict[str, Any], document: FreeCAD.Document) -> list[_Made]:
    owner = document.getObject(step[0].owner)
    if step[0].arc is None:
        owner = make_fillet(owner, replace=True, **options)
        made: list[_Made] = [owner]
    else:
        curves = with_users(owner, partial(_replace_arcs, step, options))
        made = [(owner, owner.Geometry[index].StartPoint) for index in curves]
    # These have just been rebuilt, and the next step would do that again.
    for obj in with_users_at_home(owner):
        if obj.isValid():
            obj.purgeTouched()
    return made


def _replace_arcs(step: list[FoundFillet], options: dict[str, Any], sketch: DocumentObject) -> list[int]:
    old, was_held = sketch.Geometry, sketch.FullyConstrained
    arcs = [_arc_of(sketch, fillet) for fillet in step]
    staying = [middle_of(old[index]) for index in Draft(sketch).drawn() if index not in arcs]
    curves = round_corners(sketch, [(index, START) for index in arcs], radius=None, footprint=True, **options)
    new = sketch.Geometry
    in_place = all(
        arc.StartPoint.isEqual(curve.StartPoint, _STILL) or arc.EndPoint.isEqual(curve.EndPoint, _STILL)
        for arc, curve in zip((old[index] for index in arcs), (new[index] for index in curves))
    )
    profile = Part.Compound(list(profile_edges(Draft(sketch)).values()))
    if not in_place or any(profile.distToShape(Part.Vertex(point))[0] > _STILL for point in staying):
        text = translate("Spiral", "A corner there would move the profile. Ease the arc's ends with Smooth.")
        raise BlendError(text)
    if was_held and not sketch.FullyConstrained:
        raise BlendError(
            translate(
                "Spiral", "The sketch would no longer be fully constrained. Give the arc a radius first."
            )
        )
    return curves


def _arc_of(sketch: DocumentObject, fillet: FoundFillet) -> int:
    for index, each in enumerate(sketch.Geometry):
        is_arc = isinstance(each, Part.ArcOfCircle) and not sketch.getConstruction(index)
        if is_arc and middle_of(each).isEqual(Vector(*fillet.middle), _STILL):
            return index
    raise BlendError(translate("Spiral", "It moves when the sketch is solved. Recompute, and try again."))


def _located(sketch: DocumentObject, start: Vector) -> tuple[DocumentObject, int]:
    """A later step may have deleted geometry before the curve."""
    curves = {
        index: each for index, each in enumerate(sketch.Geometry) if isinstance(each, Part.BSplineCurve)
    }
    return sketch, min(curves, key=lambda index: curves[index].StartPoint.distanceToPoint(start))
