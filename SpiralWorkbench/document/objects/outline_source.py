"""An outline as the user gives it. Importers make an object of each line or path, and those are joined."""

from __future__ import annotations

import Part
from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from .containers import container_for, is_body, is_container
from .links import Link, is_pick, link_to


class OutlineSource:
    """One object, a list of them, or a layer. Nothing is added to the document before `joined`."""

    def __init__(self, pick: object, subject: str) -> None:
        picks = pick if isinstance(pick, (list, tuple)) and pick and all(map(is_pick, pick)) else [pick]
        links = [link_to(each, subject) for each in picks]
        self.links = list(dict.fromkeys(member for link in links for member in _members(link)))
        self.objects = [link.source for link in self.links]
        if len(self.links) > 1:
            container_for(self.objects)  # It refuses objects of different documents.
            self._require_joinable()

    @property
    def whole_object(self) -> DocumentObject | None:
        """The object that is the outline, if there is just one and it is not seen through a Link."""
        return self.objects[0] if len(self.links) == 1 and not self.links[0].path else None

    def shape(self, container: DocumentObject | None) -> Part.Shape:
        """In a container's coordinates, and numbered as `joined` will be."""
        shapes = [link.shape(container) for link in self.links]
        return shapes[0] if len(shapes) == 1 else Part.Compound(shapes)

    def joined(self) -> Link:
        """The link to the one object, or to a new, hidden Compound of them all."""
        if len(self.links) == 1:
            return self.links[0]
        compound = self.objects[0].Document.addObject("Part::Compound", "Outline")
        if home := self.objects[0].getParentGeoFeatureGroup():
            home.addObject(compound)
        compound.Links, compound.Visibility = self.objects, False
        if compound.recompute():
            compound.purgeTouched()
        return Link(compound, "")

    def _require_joinable(self) -> None:
        home, *others = {obj.getParentGeoFeatureGroup() for obj in self.objects}
        if others or is_body(home) or any(link.sub for link in self.links):
            text = translate(
                "Spiral",
                "Several objects make one outline only if they are whole, in one Part or in none, and in no "
                "Body. Pick one, or join them in a sub-shape binder first.",
            )
            raise BlendError(text)


def _members(link: Link) -> list[Link]:
    """A layer has no shape of its own. Its texts and dimensions are left out."""
    source = link.source
    if link.sub or is_container(source) or not hasattr(source, "Group") or not link.local_shape().isNull():
        return [link]
    members = (member for child in source.Group for member in _members(Link(child, "")))
    return [member for member in members if member.local_shape().Edges] or [link]
