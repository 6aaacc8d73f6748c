"""Putting a Smooth or a Fair in the place of the profile that it follows."""

from __future__ import annotations

import FreeCAD
from FreeCAD import DocumentObject

from ...shapes.errors import translate
from ..objects.links import pairs_in
from .dependents import Dependents

_PROFILE_OF = {
    "PartDesign::ProfileBased": "Profile",
    "Part::Extrusion": "Base",
    "Part::Revolution": "Source",
}


def profile_users(profile: DocumentObject) -> list[tuple[DocumentObject, str]]:
    """The features that are made from the whole of it, such as its Pad, each with its link property."""
    found = []
    for user in dict.fromkeys(profile.InList):
        for kind, name in _PROFILE_OF.items():
            if kind in _kinds_of(user):
                pairs = pairs_in(getattr(user, name))
                found += [(user, name) for target, subs in pairs if target == profile and not any(subs)]
    return found


def take_place(dependents: Dependents, new: DocumentObject, reach: float) -> None:
    """Unless that would break something, which is then named. Elements may have moved by `reach`."""
    old = dependents.source
    home = new.getParentGeoFeatureGroup()
    users = [pair for pair in profile_users(old) if pair[0].getParentGeoFeatureGroup() == home]
    if not users:
        return
    spoilt = dependents.rebuild(lambda *link: new if link in users else old, reach)
    if spoilt:
        dependents.rebuild(lambda *_: old, reach)
        text = translate(
            "Spiral", "“{user}” stays on “{old}”, since “{spoilt}” would not work with “{new}” in its place."
        )
        labels = {"user": users[0][0].Label, "old": old.Label, "spoilt": spoilt[0].Label, "new": new.Label}
        FreeCAD.Console.PrintWarning(text.format(**labels) + "\n")
        return
    new.Visibility = False
    if home is not None and old in home.Group:  # A Body's features come after what they are made from.
        members = [each for each in home.Group if each != new]
        members.insert(members.index(old) + 1, new)
        home.Group = members


def _kinds_of(obj: DocumentObject) -> list[str]:
    """isDerivedFrom raises for a kind whose module is not loaded."""
    kinds, kind = [], FreeCAD.Base.TypeId.fromName(obj.TypeId)
    while not kind.isBad():
        kinds.append(kind.Name)
        kind = kind.getParent()
    return kinds
