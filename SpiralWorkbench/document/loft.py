"""The parametric loft: a PartDesign feature where both ends are in one Body, and a Part object elsewhere."""

from __future__ import annotations

from functools import cached_property, lru_cache, partial
from math import isfinite
from typing import NamedTuple, Sequence

import Part
from FreeCAD import DocumentObject, Placement

from ..shapes.errors import QT_TRANSLATE_NOOP, BlendError, translate
from ..shapes.loft.ends import element_of, material_beside, read_ends
from ..shapes.loft.joining import face_like, joined
from ..shapes.loft.options import LoftOptions, loft_options
from ..shapes.loft.sheet import read_chain, sheet_between
from ..shapes.loft.skin import MadeLoft
from ..shapes.loft.solid import solid_between
from ..solver.numerics.progress import Progress, unreported
from .looks import COLOURS, take_looks
from .objects.containers import container_for, is_body, is_body_feature, outside_body
from .objects.feature import Feature
from .objects.links import Link, ObjectPick, link_to, links_to, saved_link
from .objects.names import HOST_HAS_NAMES, nearest_edge, with_names
from .objects.properties import Input, Result, keyword_for
from .objects.sources import edge_names, read_elements, read_shape

ORDER_NAMES = {2: "G2", 1: "Tangent", 0: "Touching"}
_ENDS = ("Start", "End")


class EndPick(NamedTuple):
    """One end of a loft: an object with one face, with edges and perhaps their faces, or with neither."""

    link: Link
    elements: list[str]

    @property
    def value(self) -> tuple[DocumentObject, list[str]]:
        """What a link property takes, and `make_loft` too."""
        return self.link.value_for(self.elements) if self.elements else self.link.value

    def named(self, kind: str) -> list[str]:
        return [element for element in self.elements if element.startswith(kind)]


class LoftEnds:
    """Two ends as they are now, in one container's coordinates. `base` is the Body's solid so far, if any."""

    def __init__(
        self, picks: Sequence[EndPick], shapes: Sequence[Part.Shape], base: Part.Shape | None
    ) -> None:
        self.is_sheet = _is_sheet(picks)
        self.is_floor: bool | None = None  # None where no face of a solid says which
        self._base = base
        if self.is_sheet:
            self._chains = [
                read_chain(shape, pick.named("Edge"), pick.named("Face"))
                for pick, shape in zip(picks, shapes)
            ]
            self.can_twist = self._chains[0].rim.is_closed
            return
        faces = [next(iter(pick.elements), None) for pick in picks]
        self._read = lru_cache(maxsize=None)(
            partial(read_ends, shapes[0], faces[0], shapes[1], faces[1], base)
        )
        self.can_twist, ends = True, self._read(False)
        for pick, shape, face, end in zip(picks, shapes, faces, ends):
            if end.is_floor is None:
                continue
            self.is_floor = end.is_floor
            if base is not None and face_like(element_of(shape, face, Part.Face), base) is None:
                text = translate(
                    "Spiral", "{face} of “{label}” is changed by a later feature. Pick it on the last one."
                )
                raise BlendError(text.format(face=face, label=pick.link.source.Label))

    @cached_property
    def subtracts(self) -> bool:
        """Whether a new loft is cut out, unless the user says otherwise."""
        if self.is_sheet or self._base is None:
            return False
        return self.is_floor or all(all(material_beside(end.face, self._base)) for end in self._read(False))

    def loft(self, options: LoftOptions, subtract: bool, progress: Progress = unreported) -> MadeLoft:
        """The piece between them."""
        if self.is_sheet:
            return sheet_between(self._chains[0], self._chains[1], options, progress)
        return solid_between(*self._read(subtract), options, progress)

    def result(self, piece: Part.Shape, subtract: bool) -> Part.Shape:
        """The object's shape: the piece, joined to the Body's solid if there is one."""
        if self._base is None:
            if subtract:
                text = translate(
                    "Spiral", "There is no solid to subtract from. Put both ends in a Body with one."
                )
                raise BlendError(text)
            return piece
        if self.is_floor and not subtract:
            raise BlendError(
                translate("Spiral", "From a pocket's floor a loft runs into the solid. Subtract it.")
            )
        if self.is_floor is False and subtract:
            raise BlendError(translate("Spiral", "From an outer face a loft runs out of the solid. Add it."))
        return joined(self._base, piece, subtract)


def make_loft(
    start: ObjectPick,
    end: ObjectPick,
    *,
    twist: float = 0.0,
    fullness: float = 0.0,
    continuity: int | tuple[int, int] = 2,
    subtract: bool | None = None,
) -> DocumentObject:
    """Add a loft between two ends: each a sketch, `(object, "Face3")`, or `(object, edges)` for a sheet.

    Where both are in one Body it becomes the Tip. `subtract` then cuts it out, which by default it does from
    a pocket's floor or within the solid. The other keywords are those of `loft_solid`. Raises `BlendError`.
    """
    options = loft_options(twist, fullness, continuity)
    picks = [end_pick(start), end_pick(end)]
    container = loft_home(picks)
    ends = ends_now(picks, container, base_of(container))
    subtract = bool(ends.subtracts if subtract is None else subtract)
    made = ends.loft(options, subtract)
    ends.result(made.shape, subtract)
    return Loft.create(
        picks[0].link.source.Document,
        container,
        made,
        Start=picks[0].value,
        End=picks[1].value,
        Twist=options.twist,
        Fullness=options.fullness,
        StartContinuity=ORDER_NAMES[options.orders[0]],
        EndContinuity=ORDER_NAMES[options.orders[1]],
        Subtract=subtract,
    )


def end_pick(pick: object) -> EndPick:
    """The end that a macro gave."""
    links = links_to(pick, translate("Spiral", "Each end"))
    if len({link.at("") for link in links}) > 1:
        raise BlendError(translate("Spiral", "The edges at one end of a loft must be those of one object."))
    elements = list(dict.fromkeys(link.element for link in links if link.element))
    return EndPick(links[0].at(""), elements)


def saved_pick(obj: DocumentObject, name: str) -> EndPick:
    """The end in a loft's link property."""
    return EndPick(*saved_link(obj, name))


def saved_orders(obj: DocumentObject) -> tuple[int, int]:
    """The continuity at a loft's start and end."""
    return keyword_for(obj.StartContinuity, ORDER_NAMES), keyword_for(obj.EndContinuity, ORDER_NAMES)


def loft_home(picks: Sequence[EndPick]) -> DocumentObject | None:
    """The Body that holds both ends of a solid loft, else the Part round both, if any."""
    sources = [pick.link.source for pick in picks]
    container_for(sources)  # It refuses ends in two documents.
    homes = [source.getParentGeoFeatureGroup() for source in sources]
    if homes[0] == homes[1] and is_body(homes[0]) and not _is_sheet(picks):
        return homes[0]
    homes = list(map(outside_body, homes))
    return homes[0] if homes[0] == homes[1] else None


def base_of(container: DocumentObject | None) -> DocumentObject | None:
    """The feature that a new loft would follow."""
    return container.Tip if container is not None and is_body(container) else None


def ends_now(
    picks: Sequence[EndPick], container: DocumentObject | None, base: DocumentObject | None
) -> LoftEnds:
    """The ends as the document has them."""
    shapes = [pick.link.shape(container) for pick in picks]
    if base is not None:
        base = link_to(base, translate("Spiral", "The solid")).source  # which recomputes it if need be
        body = base.getParentGeoFeatureGroup()
        assert body is not None
        order = {obj: index for index, obj in enumerate(body.Group)}
        for source, shape in ((pick.link.source, shape) for pick, shape in zip(picks, shapes)):
            if shape.Solids and order.get(source, -1) > order[base]:
                text = translate("Spiral", "“{label}” comes after the Body's Tip. Set the Tip to it first.")
                raise BlendError(text.format(label=source.Label))
    return LoftEnds(picks, shapes, _base_shape(base, container))


def _base_shape(base: DocumentObject | None, container: DocumentObject | None) -> Part.Shape | None:
    return None if base is None else Link(base, "").shape(container)


def _is_sheet(picks: Sequence[EndPick]) -> bool:
    have_edges = {bool(pick.named("Edge")) for pick in picks}
    if have_edges == {True} and not any(pick.named("Vertex") for pick in picks):
        return True
    if have_edges == {False} and all(pick.elements == pick.named("Face")[:1] for pick in picks):
        return False
    raise BlendError(
        translate(
            "Spiral", "Pick one face or a sketch at each end for a solid, or edges at both for a sheet."
        )
    )


def _with_lasting_names(made: MadeLoft, names: Sequence[Sequence[str]]) -> Part.Shape:
    """Each strip is named after the edges that it joins, whose names are given for each end."""
    shape = made.shape.copy()
    if not HOST_HAS_NAMES:
        return shape
    strips, faces = [strip for loop in made.loops for strip in loop], shape.Faces
    borders = []
    for strip, face in zip(strips, faces):
        surface, name = face.Surface, (names[0][strip.sides[0]], names[1][strip.sides[1]])
        curves = surface.vIso(0), surface.vIso(1), surface.uIso(strip.along.knots[-1]), surface.uIso(0)
        # Where two strips share an edge, the later entry names it: that of the strip which starts there.
        borders.append([(curve.toShape(), (role, name)) for role, curve in enumerate(curves)])
    shape = with_names(shape, [each[role] for role in range(4) for each in borders])
    edges, tokens = shape.ElementReverseMap, []
    numbers = {edge.hashCode(): f"Edge{number}" for number, edge in enumerate(shape.Edges, 1)}
    for face, ((rim, _), *_) in zip(faces, borders):
        own = face.Edges[nearest_edge(face.Edges, rim)]
        tokens.append("F" + edges[numbers[own.hashCode()]])
    tokens += ["Fstart", "Fend"][: len(faces) - len(strips)]
    shape.ElementMap = {**shape.ElementMap, **{token: f"Face{i}" for i, token in enumerate(tokens, 1)}}
    return shape


class Loft(Feature[MadeLoft]):
    IS_WIRE = False

    Start = Input(
        "LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The face, sketch or edges to start from")
    )
    End = Input("LinkSubGlobal", QT_TRANSLATE_NOOP("App::Property", "The face, sketch or edges to end on"))
    Twist = Input("Angle", QT_TRANSLATE_NOOP("App::Property", "How far the match of the two ends is turned"))
    Fullness = Input(
        "FloatConstraint",
        QT_TRANSLATE_NOOP("App::Property", "How long it follows the walls, from −1, lean, to 1, full"),
        (-1.0, 1.0, 0.1),
    )
    StartContinuity = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "How smoothly it leaves the walls at its start"),
        ORDER_NAMES.values(),
    )
    EndContinuity = Input(
        "Enumeration",
        QT_TRANSLATE_NOOP("App::Property", "How smoothly it meets the walls at its end"),
        ORDER_NAMES.values(),
    )
    Subtract = Input("Bool", QT_TRANSLATE_NOOP("App::Property", "Cut the loft out of the Body's solid"))

    LeastRadius = Result(
        "Length", QT_TRANSLATE_NOOP("App::Property", "The least radius of any section; 0 if all are straight")
    )

    def enter(self, obj: DocumentObject, container: DocumentObject) -> None:
        base = base_of(container)
        container.addObject(obj)
        if not is_body(container):
            return
        for hidden in filter(None, (base, *self.children(obj))):
            hidden.Visibility = False
        if base is not None:
            take_looks(obj, base, COLOURS)

    def children(self, obj: DocumentObject) -> list[DocumentObject]:
        """In a Body the tree shows its sketches within it, as within a Pad."""
        sources = [saved_pick(obj, name).link.source for name in _ENDS]
        sketches = [each for each in sources if each and each.isDerivedFrom("Part::Part2DObject")]
        return sketches if is_body_feature(obj) else []

    def build(self, obj: DocumentObject, solved: MadeLoft | None) -> tuple[Part.Shape, Placement]:
        shapes = [read_shape(obj, name) for name in _ENDS]
        picks = [saved_pick(obj, name)._replace(elements=read_elements(obj, name)) for name in _ENDS]
        base = _base_shape(getattr(obj, "BaseFeature", None), obj.getParentGeoFeatureGroup())
        ends = LoftEnds(picks, shapes, base)
        made = solved or ends.loft(
            loft_options(obj.Twist.Value, obj.Fullness, saved_orders(obj)), obj.Subtract
        )
        piece = _with_lasting_names(made, [edge_names(obj, name) for name in _ENDS] if HOST_HAS_NAMES else [])
        if HOST_HAS_NAMES:
            piece.Tag = obj.ID
        obj.LeastRadius = made.least_radius if isfinite(made.least_radius) else 0.0
        return ends.result(piece, obj.Subtract), Placement()

    def set_shape(self, obj: DocumentObject, shape: Part.Shape, plane: Placement) -> None:
        obj.Placement = plane
        obj.Shape = shape
