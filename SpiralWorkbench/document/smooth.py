"""The parametric smoothed profile."""

from __future__ import annotations

import json
from typing import Iterable

import Part
from FreeCAD import DocumentObject, Placement, Vector

from ..shapes.edges.steps import Step
from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..shapes.smooth.whole_profile import Smoothed, smooth_profile
from .objects.containers import container_for
from .objects.feature import Feature, is_being_restored, set_remarks
from .objects.links import Link
from .objects.names import HOST_HAS_NAMES, with_names
from .objects.outline_source import OutlineSource
from .objects.properties import Input, Result, State, keyword_for, remove_property
from .objects.sources import edge_names, forget, link_of, read_elements, read_shape, remember_elements
from .replacement.dependents import Dependents
from .replacement.profile import take_place

# Scripts may set the method by its index, so a new one goes last.
METHOD_NAMES = {"auto": "Automatic", "wide": "Wide", "calm": "Calm"}


def make_smooth(
    obj: DocumentObject,
    size: float,
    *,
    keep_corners: bool = False,
    joints: Iterable[str] | None = None,
    method: str = "auto",
    container: DocumentObject | None = None,
    replace: bool = False,
) -> DocumentObject:
    """Add a G2 copy of a sketch, or of another profile or path, which follows it and pads like it.

    `obj` is the object, `(root, "Body.Sketch.")`, or a layer or list of objects, which a Compound then joins.
    `joints` names the only vertices to smooth, as in `["Vertex2"]`. The rest is as for `smooth_wire`, and
    `container` and refusals as for `make_blend`. With `replace`, the features that are made from the
    profile, such as its Pad, are made from the result instead, unless that would break something.
    """
    source = OutlineSource(obj, translate("Spiral", "The profile"))
    link = source.links[0]
    _require_whole(link)
    container = container_for(source.objects, container)
    shape, names = source.shape(container), _as_names(joints)
    solved = smooth_profile(shape, size, keep_corners, _points(shape, names, link), method)
    dependents = Dependents(source.whole_object) if replace and source.whole_object else None
    smooth = Smooth.create(
        link.source.Document,
        container,
        solved,
        Source=source.joined().value,
        Size=float(size),
        KeepCorners=bool(keep_corners),
        Joints=names,
        Method=METHOD_NAMES[method],
    )
    if dependents:
        take_place(dependents, smooth, 2 * float(size))
    return smooth


def method_of(obj: DocumentObject) -> str:
    """The keyword for the object's `Method`."""
    return keyword_for(obj.Method, METHOD_NAMES)


def _require_whole(link: Link) -> None:
    if link.element:
        text = translate("Spiral", "Smooth takes a whole profile, not its {element}. Give “{label}” itself.")
        raise BlendError(text.format(element=link.element, label=link.source.Label))


def _as_names(joints: object) -> list[str]:
    if joints is None:
        return []
    names = list(joints) if isinstance(joints, Iterable) and not isinstance(joints, str) else []
    if not names or not all(isinstance(name, str) for name in names):
        text = translate(
            "Spiral", 'The joints must be a list such as ["Vertex2"]. Leave it out to smooth them all.'
        )
        raise BlendError(text)
    return names


def _points(shape: Part.Shape, names: list[str], link: Link) -> list[Vector] | None:
    """Where the named vertices are; None, which means every joint, if there are no names."""
    if not names:
        return None
    vertices = {f"Vertex{number}": vertex for number, vertex in enumerate(shape.Vertexes, 1)}
    for name in names:
        if name not in vertices:
            text = translate("Spiral", "“{label}” has no vertex named {name!r}. Choose the joints again.")
            raise BlendError(text.format(label=link.source.Label, name=name))
    return [vertices[name].Point for name in names]


def _named(smoothed: Smoothed, names: list[str]) -> Part.Shape:
    """What remains of an edge has that edge's name, and a blend those of the two ends that it joins."""

    def name_of(step: Step) -> str | tuple[str, int, int]:
        edge, part, parts = step.origin
        return names[edge] if parts == 1 else (names[edge], part, parts)

    edges = []
    for route in smoothed.routes:
        steps = iter(route.path.steps)
        for (curve, *bounds), joint in route.parts():
            if joint:
                before, after = joint.before, joint.after
                ends = (name_of(before), before.track.forward), (name_of(after), not after.track.forward)
            name = tuple(sorted(ends, key=repr)) if joint else name_of(next(steps))
            edges.append((curve.toShape(*sorted(bounds)), name))
    return with_names(smoothed.shape, edges)


class Smooth(Feature[Smoothed]):
    FORMAT = 3

    Source = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The sketch, or another profile or path")
    )
    Size = Input("Length", QT_TRANSLATE_NOOP("App::Property", "The most that is cut back at a joint"))
    KeepCorners = Input("Bool", QT_TRANSLATE_NOOP("App::Property", "Smooth only the tangent joints"))
    Joints = Input(
        "StringList",
        QT_TRANSLATE_NOOP("App::Property", "The vertices to smooth, such as Vertex2; empty for all"),
    )
    Method = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "Calm bends most gently; Wide may swing outward a little"),
        METHOD_NAMES.values(),
    )

    Deviation = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The largest distance from the original"))
    Blends = Result("Integer", QT_TRANSLATE_NOOP("App::Property", "The number of joints that were smoothed"))
    LeastRadius = Result("Distance", QT_TRANSLATE_NOOP("App::Property", "The radius of the tightest blend"))
    Remarks = Result(
        "StringList", QT_TRANSLATE_NOOP("App::Property", "What was swallowed, and where it is open or tight")
    )
    Warned = State("StringList")  # the kinds of remark that the Report view has had

    def build(self, obj: DocumentObject, solved: Smoothed | None) -> tuple[Part.Shape, Placement]:
        shape, link = read_shape(obj, "Source"), link_of(obj, "Source")
        _require_whole(link)
        points = _points(shape, read_elements(obj, "Source", listed_in="Joints"), link)
        smoothed = solved or smooth_profile(shape, obj.Size.Value, obj.KeepCorners, points, method_of(obj))
        obj.Deviation = smoothed.deviation()
        obj.Blends = len(smoothed.joints)
        obj.LeastRadius = smoothed.least_radius
        set_remarks(obj, smoothed.remarks, lambda remark: remark.kind != "open")
        named = _named(smoothed, edge_names(obj, "Source")) if HOST_HAS_NAMES else smoothed.shape
        return named, smoothed.plane.placement

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        super().onChanged(obj, name)
        if name == "Joints" and not is_being_restored(obj):
            forget(obj, name)

    def migrate(self, obj: DocumentObject, saved_format: int) -> None:
        """Format 1 knew only the wide method, and kept its joints' places in a property of their own.

        Format 2 had no calm method.
        """
        method = METHOD_NAMES["wide"] if saved_format == 1 else obj.Method
        obj.Method = list(METHOD_NAMES.values())
        obj.Method = method
        if not hasattr(obj, "JointMemory"):
            return
        if known := json.loads(obj.JointMemory or "{}"):
            joints = {name: {"count": known["count"], "marks": [at]} for name, at in known["places"].items()}
            remember_elements(obj, "Joints", known["source"], joints)
        remove_property(obj, "JointMemory")
