"""The parametric fair outline."""

from __future__ import annotations

import Part
from FreeCAD import DocumentObject, Placement

from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..shapes.fair.outline import CORNER_ANGLE, Faired, fair_profile
from .objects.containers import container_for
from .objects.feature import Feature, set_remarks
from .objects.links import Link
from .objects.names import HOST_HAS_NAMES, with_names
from .objects.outline_source import OutlineSource
from .objects.properties import Input, Result, State
from .objects.sources import edge_names, link_of, read_shape
from .replacement.dependents import Dependents
from .replacement.profile import take_place

_REACH = 20  # in tolerances: how far a line may be cut back to make room for a transition


def make_fair(
    obj: DocumentObject,
    tolerance: float,
    *,
    corner_angle: float = CORNER_ANGLE,
    container: DocumentObject | None = None,
    replace: bool = False,
) -> DocumentObject:
    """Add a fair copy of a sketch or another flat outline, which follows it and pads like it.

    `obj` is the object, `(root, "Body.Sketch.")`, or a layer or list of objects, which a Compound then joins.
    The rest is as for `fair_wire`, `container` and refusals as for `make_blend`, and `replace` as for
    `make_smooth`.
    """
    source = OutlineSource(obj, translate("Spiral", "The outline"))
    _require_whole(source.links[0])
    container = container_for(source.objects, container)
    solved = fair_profile(source.shape(container), tolerance, corner_angle)
    dependents = Dependents(source.whole_object) if replace and source.whole_object else None
    fair = Fair.create(
        source.objects[0].Document,
        container,
        solved,
        Source=source.joined().value,
        Tolerance=float(tolerance),
        CornerAngle=float(corner_angle),
    )
    if dependents:
        take_place(dependents, fair, _REACH * float(tolerance))
    return fair


def _require_whole(link: Link) -> None:
    if link.element:
        text = translate("Spiral", "Fair takes a whole outline, not its {element}. Give “{label}” itself.")
        raise BlendError(text.format(element=link.element, label=link.source.Label))


def _named(faired: Faired, names: list[str]) -> Part.Shape:
    pairs = (pair for contour in faired.contours for pair in zip(contour.edges, contour.roles(names)))
    return with_names(faired.shape, [(edge.shape(), role) for edge, role in pairs])


class Fair(Feature[Faired]):
    Source = Input("LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The sketch or other flat outline"))
    Tolerance = Input("Length", QT_TRANSLATE_NOOP("App::Property", "How far the outline may move"))
    CornerAngle = Input(
        "Angle", QT_TRANSLATE_NOOP("App::Property", "A corner that turns by more stays sharp")
    )

    Deviation = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The largest distance from the original"))
    Corners = Result("Integer", QT_TRANSLATE_NOOP("App::Property", "The number of corners that stay sharp"))
    Extrema = Result("Integer", QT_TRANSLATE_NOOP("App::Property", "The number of extrema of curvature"))
    Remarks = Result(
        "StringList", QT_TRANSLATE_NOOP("App::Property", "Where it is open, or facets still show")
    )
    Warned = State("StringList")  # the kinds of remark that the Report view has had

    def build(self, obj: DocumentObject, solved: Faired | None) -> tuple[Part.Shape, Placement]:
        shape = read_shape(obj, "Source")
        _require_whole(link_of(obj, "Source"))
        faired = solved or fair_profile(shape, obj.Tolerance.Value, obj.CornerAngle.Value)
        obj.Deviation = faired.deviation
        obj.Corners = len(faired.corners)
        obj.Extrema = faired.extrema()[1]
        set_remarks(obj, faired.remarks, lambda remark: remark.is_warning)
        named = _named(faired, edge_names(obj, "Source")) if HOST_HAS_NAMES else faired.shape
        return named, faired.plane.placement
