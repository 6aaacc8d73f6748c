"""Bodies and Parts: which one an object joins, and how one's coordinates look from another."""

from __future__ import annotations

from typing import Sequence

from FreeCAD import DocumentObject, Placement

from ...shapes.errors import BlendError, translate
from . import hooks


def is_container(obj: DocumentObject) -> bool:
    """Whether the object gives its children a coordinate system, as a Body or a Part does."""
    return obj.hasExtension("App::GeoFeatureGroupExtension")


def is_body(container: DocumentObject | None) -> bool:
    """Whether this is a PartDesign Body. It may be None."""
    return container is not None and container.isDerivedFrom("PartDesign::Body")


def is_body_feature(obj: DocumentObject) -> bool:
    """Whether this is a step in a Body's solid, such as a Pad."""
    return obj.isDerivedFrom("PartDesign::Feature")


def outside_body(home: DocumentObject | None) -> DocumentObject | None:
    """The container itself or, for a Body, the Part round that, if any."""
    return home.getParentGeoFeatureGroup() if home and is_body(home) else home


def container_for(
    sources: Sequence[DocumentObject], asked: DocumentObject | None = None
) -> DocumentObject | None:
    """Where a new object goes: as asked, else the active Body or Part, else the one its sources share."""
    document = sources[0].Document
    if any(source.Document != document for source in sources):
        raise BlendError(
            translate(
                "Spiral", "The edges are in different documents. Link one into the other's document first."
            )
        )
    if asked is not None:
        if getattr(asked, "Document", None) != document or not is_container(asked):
            raise BlendError(
                translate(
                    "Spiral", "The container must be a Body or a Part in the same document as the edges."
                )
            )
        if _feeds(asked, sources):
            text = translate(
                "Spiral",
                "The edges depend on “{label}”, so the result cannot go inside it. Choose another container.",
            )
            raise BlendError(text.format(label=asked.Label))
        return asked
    homes = {source.getParentGeoFeatureGroup() for source in sources}
    for candidate in (hooks.active_container(document), homes.pop() if len(homes) == 1 else None):
        if candidate is not None and not _feeds(candidate, sources):
            return candidate
    return None


def frame_of(source: DocumentObject, container: DocumentObject | None) -> Placement:
    """What takes a source's shape into a container's coordinates, or the world's if that is None."""
    home = source.getParentGeoFeatureGroup()
    if home == container:
        return Placement()
    return world_placement(container).inverse().multiply(world_placement(home))


def world_placement(container: DocumentObject | None) -> Placement:
    """What takes a container's coordinates to the world's."""
    if container is None:
        return Placement()
    return world_placement(container.getParentGeoFeatureGroup()).multiply(container.Placement)


def _feeds(container: DocumentObject, sources: Sequence[DocumentObject]) -> bool:
    """Whether a source is built from the container, so that adding to it would close a cycle."""
    dependents = container.InListRecursive
    return any(source == container or source in dependents for source in sources)
