"""Rebuilding all that depends on an object, with every link on the element that it was on."""

from __future__ import annotations

import re
from typing import Callable, Collection, Mapping

from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from ...shapes.faces.matching import LookAlikes, Whereabouts
from ..objects.containers import is_body_feature, is_container
from ..objects.links import ELEMENT, Link, links_in, pairs_in
from ..sketch.edges import external_links
from .condition import Condition
from .external_geometry import move_external
from .plain_arcs import add_stand_in, arcs_built_on, hold_stand_ins

_KEPT_BY_BODY = ("BaseFeature", "Tip", "_Body")

# What an object's link property, given by name, is to link to in place of the object that changes.
Heir = Callable[[DocumentObject, str], DocumentObject]


class Dependents:
    """Everything that depends on an object, and where the elements that it links to are.

    Names of elements are made from those of the features before, so links further on need care too.
    """

    def __init__(self, source: DocumentObject) -> None:
        self.source = source
        affected = {source, *source.InListRecursive}
        self.users = [obj for obj in in_order(affected) if obj != source and obj.Document == source.Document]
        self.links = {
            (user, name): getattr(user, name)
            for user in self.users
            for name in _link_properties(user)
            if any(target in affected for target, _ in pairs_in(getattr(user, name)))
        }
        links = (link for value in self.links.values() for link in links_in(value) if link.source in affected)
        self._places = {
            link: Whereabouts.of(element) for link in links if (element := link.local_element()) is not None
        }
        # Moving one puts it last, so these are kept in the order that the sketch has now.
        self._externals = {
            user: external_links(user) for user, name in self.links if name == "ExternalGeometry"
        }
        self._arcs = {user: arcs_built_on(user) for user in self._externals}
        self._sound = {user: Condition(user) for user in self.users if user.isValid()}

    @property
    def has_element_links(self) -> bool:
        """Whether anything is built on an edge, a face or a vertex that comes from the source."""
        return bool(self._places)

    def rebuild(
        self, heir: Heir, reach: float, radii: Mapping[str, float] | None = None
    ) -> list[DocumentObject]:
        """Returns the objects that worked before, and now fail, have moved or have lost an element.

        Elements may have moved by `reach`. With `radii`, as in `plain_arcs`, a sketch that is built on an arc
        that is gone gets one of its own. Another rebuild does not take that back.
        """
        spoilt = []
        for user in self.users:
            found = [
                self._relink(user, name, heir(user, name), reach, radii)
                for owner, name in self.links
                if owner == user
            ]
            user.recompute()
            if user in self._sound and not (all(found) and self._sound[user].holds()):
                spoilt.append(user)
        return spoilt

    def _relink(
        self,
        user: DocumentObject,
        name: str,
        new: DocumentObject,
        reach: float,
        radii: Mapping[str, float] | None,
    ) -> bool:
        """Returns whether every element was found."""
        if (
            name in _KEPT_BY_BODY and user.TypeId.startswith("PartDesign::") and is_body_feature(self.source)
        ) or (name == "Group" and is_container(user)):
            return True
        value, lost = self.links[user, name], []
        finders: dict[Link, LookAlikes] = {}

        def moved(old: Link) -> Link:
            link = Link(new, old.sub) if old.source == self.source else old
            if old not in self._places:
                return link
            if (whole := link.at("")) not in finders:
                finders[whole] = LookAlikes(whole.local_shape())
            found = finders[whole].find(self._places[old], reach)
            lost.append(found is None)
            return link.at(found or link.element)

        def rebuilt(part: object) -> object:
            if isinstance(part, list):
                return list(map(rebuilt, part))
            if isinstance(part, tuple):
                return rebuilt(part[0]), [moved(link).sub for link in links_in(part)]
            return new if part == self.source else part

        if name == "ExternalGeometry":
            saved, stand_ins = self._externals[user], []
            for index, arc in self._arcs[user].items() if radii is not None else ():
                heir = moved(saved[index])
                if not any(lost) and (stand_in := add_stand_in(user, arc, heir)):
                    stand_ins.append(stand_in)
            for index, link in reversed(list(enumerate(external_links(user)))):
                heir = moved(saved[index])
                if link != heir and not any(lost):
                    move_external(user, index, heir)
                    saved.append(saved.pop(index))
            if stand_ins:
                lost.append(not hold_stand_ins(user, stand_ins, radii or {}))
        elif any(target == self.source or subs for target, subs in pairs_in(value)):
            setattr(user, name, rebuilt(value))
        if name == "EdgeLinks":  # Part's fillet and chamfer keep the numbers a second time, with the sizes.
            user.Edges = [(int(sub[4:]), *sizes) for sub, (_, *sizes) in zip(user.EdgeLinks[1], user.Edges)]
        return not any(lost)


def with_users_at_home(source: DocumentObject) -> set[DocumentObject]:
    """The object, and all in its own document that depend on it."""
    return {obj for obj in (source, *source.InListRecursive) if obj.Document == source.Document}


def require_users_at_home(source: DocumentObject, is_removed: bool = False) -> None:
    """Links from other documents are not moved, and a copy of this one does not show what they would lose."""
    affected = with_users_at_home(source)
    for user in (obj for obj in source.InListRecursive if obj not in affected):
        links = (link for name in _link_properties(user) for link in links_in(getattr(user, name)))
        elements = (link.element for link in links if link.source in affected)
        if (is_removed and user in source.InList) or any(map(ELEMENT.fullmatch, elements)):
            text = translate(
                "Spiral",
                "“{user}” in the document “{document}” is built on it, and would not follow. "
                "Close that document first, and check it afterwards.",
            )
            raise BlendError(text.format(user=user.Label, document=user.Document.Label))


def would_break(user: DocumentObject) -> BlendError:
    """The refusal for one of the objects that `rebuild` returns."""
    if user.isValid():
        text = translate(
            "Spiral",
            "“{user}” would move, or lose what it is built on. Make this change first, and build that anew.",
        )
    else:
        text = translate(
            "Spiral", "“{user}” would fail ({error}). Change that first, or leave this as it is."
        )
    return BlendError(text.format(user=user.Label, error=status_of(user)))


def status_of(obj: DocumentObject) -> str:
    """The first line of FreeCAD's reason for a failure."""
    return obj.getStatusString().strip().partition("\n")[0]


def bring_up_to_date(objects: Collection[DocumentObject], force: bool = False) -> None:
    """Recompute those that need it, with their sources and their users, and nothing else."""
    built = {*objects, *(user for obj in objects for user in obj.InListRecursive)}
    # A Part's other Bodies are no sources of this one.
    related = {*built, *(source for obj in built if not is_container(obj) for source in obj.OutListRecursive)}
    document = next(iter(objects)).Document
    done: set[DocumentObject] = set()
    for obj in in_order({obj for obj in related if obj.Document == document}):
        if not is_container(obj) and any(each in done and not each.isValid() for each in obj.OutList):
            continue  # As FreeCAD does: only the first failure is one.
        if (force and obj in objects) or "Touched" in obj.State or not done.isdisjoint(obj.OutList):
            done.add(obj)
            if obj.recompute():
                obj.purgeTouched()


def in_order(objects: set[DocumentObject]) -> list[DocumentObject]:
    """Each after those that it depends on."""
    return sorted(objects, key=lambda obj: (len(set(obj.OutListRecursive) & objects), obj.ID))


def _link_properties(obj: DocumentObject) -> list[str]:
    return [
        name for name in obj.PropertiesList if re.match(r"App::PropertyX?Link", obj.getTypeIdOfProperty(name))
    ]
