"""The parametric fillet: a PartDesign feature in a Body, and a Part object elsewhere."""

from __future__ import annotations

from contextlib import suppress
from typing import Iterable, Mapping

import Part
from FreeCAD import DocumentObject, Placement

from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..shapes.faces.matching import overlapping
from ..shapes.fillet.attempt import FilletedSolid
from ..shapes.fillet.solid import checked_sizes, require_solid, round_edges
from .blend import CONTINUITY_NAMES, Blend, continuity_of
from .corner import Corner
from .fillet_sizes import (
    MOST_SIZES,
    add_missing_pairs,
    hide_idle_pairs,
    is_place,
    pairs_in_use,
    read_sizes,
    size_names,
    write_sizes,
)
from .looks import COLOURS, MESHING, mesh_finely, take_looks
from .objects.containers import is_body, is_body_feature, outside_body
from .objects.feature import Feature
from .objects.links import Link, link_to, saved_link
from .objects.properties import Input, Result, State
from .objects.sources import forget, read_elements, read_shape
from .replacement.plain_fillet import read_plain_fillet
from .replacement.users import Users


def make_fillet(
    obj: DocumentObject,
    edges: str | Iterable[str] | None = None,
    size: float | None = None,
    *,
    smoothing: float = 0.6,
    continuity: int = 2,
    sizes: Mapping[str, float] | None = None,
    replace: bool = False,
) -> DocumentObject:
    """Add a fillet on the edges and faces of an object's solid, named as in `["Edge1", "Face2"]`.

    In a Body it follows that feature. With `replace`, `obj` is a PartDesign or Part fillet: ours takes its
    place, and its edges and radii unless others are given. The other keywords are those of `fillet_solid`.
    """
    link = link_to(obj, translate("Spiral", "The solid"))
    old = link.source if replace else None
    if old:
        plain = read_plain_fillet(old)
        link, edges = Link(plain.base, ""), plain.edges if edges is None else edges
        sizes = plain.sizes if sizes is None else sizes
        size, users = plain.radius if size is None else size, Users(old, vars(Fillet))
    names = [edges] if isinstance(edges, str) else list(edges) if isinstance(edges, Iterable) else []
    if not all(isinstance(name, str) for name in names):
        raise BlendError(translate("Spiral", 'Give the edges and faces by name, as in ["Edge1", "Face2"].'))
    container = home_of(old or link.source, link.path)
    shape, _ = base_frame(link.shape(container), container)
    require_solid(shape)
    sizes = checked_sizes(shape, sizes)
    if len(sizes) > MOST_SIZES:
        text = translate("Spiral", "A fillet can have at most {most} sizes. Make it in several steps.")
        raise BlendError(text.format(most=MOST_SIZES))
    solved = round_edges(shape, names, size, smoothing, continuity, sizes)
    if old:
        users.let_go()
    fillet = Fillet.create(
        link.source.Document,
        container,
        solved,
        Base=link.value_for(dict.fromkeys(names)),
        Size=float(size or 0),
        Smoothing=float(smoothing),
        Continuity=CONTINUITY_NAMES[continuity],
        **({"BaseFeature": old} if is_body(container) else {}),
    )
    if sizes:
        write_sizes(fillet, link, sizes)
        fillet.Proxy.build_from(fillet, solved)
    source = old or link.source
    fillet.Visibility = source.Visibility or getattr(container, "Tip", fillet) == fillet
    take_looks(fillet, source, COLOURS + MESHING)
    if old:
        users.hand_over(
            fillet, max(plain.radius, fillet.Size.Value, *sizes.values()), keeps_formula=size == plain.radius
        )
    elif not link.path:
        link.source.Visibility = False
    mesh_finely(fillet)
    return fillet


def home_of(source: DocumentObject, path: str = "") -> DocumentObject | None:
    """The Body that the source is a solid feature of, else the Part round it, if any."""
    home = source.getParentGeoFeatureGroup()
    return home if is_body_feature(source) and not path else outside_body(home)


def base_frame(shape: Part.Shape, container: DocumentObject | None) -> tuple[Part.Shape, Placement]:
    """The shape to fillet, and where the result goes: in a Body, a feature has its base's placement."""
    if not is_body(container):
        return shape, Placement()
    local = shape.copy(False)
    local.Placement = Placement()
    return local, shape.Placement


def chosen_elements(obj: DocumentObject) -> tuple[Link, list[str]]:
    """The solid that a fillet rounds, and its chosen edges and faces, lost ones marked with "?"."""
    return saved_link(obj, "BaseFeature" if not obj.Base and hasattr(obj, "BaseFeature") else "Base")


def _follow_base_feature(obj: DocumentObject) -> None:
    """A feature was put in before this one, or taken out: the same edges are found on the new base."""
    base, (link, elements) = getattr(obj, "BaseFeature", None), chosen_elements(obj)
    if base is None or link.source == base:
        return
    old, new = link.local_shape(), base.Shape

    def heirs_of(element: str) -> list[str]:
        heirs = [] if element.startswith("?") or new.isNull() else overlapping(old.getElement(element), new)
        if not heirs:
            text = translate(
                "Spiral", "{element} of “{old}” is not on “{new}”, which now comes before. Pick it again."
            )
            raise BlendError(text.format(element=element.lstrip("?"), old=link.source.Label, new=base.Label))
        return heirs

    found = [heir for element in elements for heir in heirs_of(element)]
    places = {size_names(n)[1]: heirs_of(at.element) for n, at in pairs_in_use(obj).items() if at.element}
    for name, heirs in {"Base": found, **places}.items():
        setattr(obj, name, (base, list(dict.fromkeys(heirs))))


class Fillet(Feature[FilletedSolid]):
    FORMAT = 2  # 1 had no sizes at vertices and edges, and its straight faces ran along v.
    IS_WIRE = False

    Base = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The solid, and its edges and faces to round")
    )
    Size = Input(
        "Length", QT_TRANSLATE_NOOP("App::Property", "The radius of the plain fillet with the same footprint")
    )
    Smoothing = Corner.Smoothing
    Continuity = Blend.Continuity

    SizeCount = Input(
        "IntegerConstraint",
        QT_TRANSLATE_NOOP("App::Property", "How many vertices and edges can have a size of their own"),
        (0, MOST_SIZES, 1),
        "Sizes",
    )

    LeastRadius = Result("Length", QT_TRANSLATE_NOOP("App::Property", "The least radius of any section"))
    StraightInV = State("Bool")

    _is_entering = False

    def enter(self, obj: DocumentObject, container: DocumentObject) -> None:
        if not is_body(container):
            container.addObject(obj)
            return
        # A fillet that is to be replaced stands in `BaseFeature`. Going in before it would spoil its links.
        old, self._is_entering = obj.BaseFeature, True
        before = old or obj.Base[0]
        container.insertObject(obj, before, True)
        if container.Tip == before:
            container.Tip = obj
        if old:
            container.removeObject(old)
        self._is_entering = False

    def children(self, obj: DocumentObject) -> list[DocumentObject]:
        """What the tree shows within it. A Body lists its features itself."""
        link, _ = chosen_elements(obj)
        return [] if is_body_feature(obj) or link.path or not link.source else [link.source]

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        super().onDocumentRestored(obj)
        if obj.SpiralFormat <= self.FORMAT:
            add_missing_pairs(obj)
            hide_idle_pairs(obj)

    def migrate(self, obj: DocumentObject, saved_format: int) -> None:
        obj.StraightInV = True

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        super().onChanged(obj, name)
        if self._is_entering or "Restore" in obj.State or obj.Document.Restoring:
            return
        if not obj.Document.Transacting:
            self._follow_edit(obj, name)
        if name == "SizeCount" or is_place(name):
            hide_idle_pairs(obj)

    def _follow_edit(self, obj: DocumentObject, name: str) -> None:
        if name == "SizeCount":
            add_missing_pairs(obj)
        elif is_place(name):
            forget(obj, name)
        elif name == "BaseFeature":
            # The old base may be about to be deleted. A new one has no shape yet, and waits for the build.
            with suppress(BlendError, Part.OCCError, AttributeError):
                _follow_base_feature(obj)

    def build(self, obj: DocumentObject, solved: FilletedSolid | None) -> tuple[Part.Shape, Placement]:
        if obj.Base:
            read_elements(obj, "Base")
            read_sizes(obj)
            _follow_base_feature(obj)
        shape, placement = base_frame(read_shape(obj, "Base"), obj.getParentGeoFeatureGroup())
        names = read_elements(obj, "Base")
        sizes = read_sizes(obj)
        made = solved or round_edges(
            shape,
            names,
            obj.Size.Value,
            obj.Smoothing,
            continuity_of(obj),
            sizes,
            is_straight_in_v=obj.StraightInV,
        )
        obj.LeastRadius = made.least_radius
        return made.shape, placement

    def set_shape(self, obj: DocumentObject, shape: Part.Shape, plane: Placement) -> None:
        if is_body_feature(obj):
            obj.Placement = plane
        shape.Placement = obj.Placement
        obj.Shape = shape
