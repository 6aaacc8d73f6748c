"""Handing a plain fillet's settings, and what was built on it, over to ours."""

from __future__ import annotations

from typing import Collection

import FreeCAD
from FreeCAD import DocumentObject

from ...shapes.errors import BlendError, translate
from ..objects.containers import is_body_feature
from ..objects.links import pairs_in
from .dependents import Dependents, would_break
from .formulas import RENAMED, formulas_of, properties_named, reworded, set_formula
from .rehearsal import is_rehearsal

_DYNAMIC = 21  # App::Property::PropDynamic, for which Python has no name
# What every feature has, and so ours too.
_COMMON = ("Placement", "Suppressed", "Label2", "Label", "Visibility", "Shape", "Name")


class Users(Dependents):
    """Those of a plain fillet. `reserved` are the names of our own properties."""

    def __init__(self, old: DocumentObject, reserved: Collection[str]) -> None:
        super().__init__(old)
        self._added = [name for name in old.PropertiesList if _DYNAMIC in old.getPropertyStatus(name)]
        for name in set(self._added).intersection(reserved):
            text = translate(
                "Spiral", "“{label}” has a property {name}, and a G2 fillet needs that name. Rename it first."
            )
            raise BlendError(text.format(label=old.Label, name=name))
        for user in set(old.InList) - {old}:
            self._require_movable(user)

    def let_go(self) -> None:
        """A dress-up would look for its edges on whatever comes in before it, and complain of them."""
        for user, name in self.links:
            if name == "Base" and getattr(user, "BaseFeature", None) == self.source:
                user.Base = self.source, []

    def hand_over(self, new: DocumentObject, size: float, keeps_formula: bool) -> None:
        """Remove the old fillet, and rebuild its users on the new. `size` is the larger of the two."""
        old, label = self.source, self.source.Label
        self._carry_over(new, keeps_formula)
        new.recompute()
        for user in self.users:
            for path, text in list(formulas_of(user)):
                if properties_named(text, old):
                    set_formula(user, path, reworded(text, old, new))
        for user in self.rebuild(lambda *_: new, 2 * size, {f"{new.Name}.Size": new.Size.Value}):
            if is_rehearsal(old.Document):
                raise would_break(user)
            text = translate("Spiral", "“{user}” refers to something that has changed. Check it.")
            FreeCAD.Console.PrintWarning(text.format(user=user.Label) + "\n")
        # FreeCAD 26.3 would go on listing it among the users of what these name, and crash on a recompute.
        for path, _ in old.ExpressionEngine:
            old.setExpression(path, None)
        old.Document.removeObject(old.Name)
        new.Label = label

    def _carry_over(self, new: DocumentObject, keeps_formula: bool) -> None:
        old = self.source
        for name in self._added:
            kind, group = old.getTypeIdOfProperty(name), old.getGroupOfProperty(name)
            new.addProperty(kind, name, group, old.getDocumentationOfProperty(name))
            if kind == "App::PropertyEnumeration":
                setattr(new, name, old.getEnumerationsOfProperty(name))
            setattr(new, name, getattr(old, name))
            new.setEditorMode(name, old.getEditorMode(name))
        new.Label2 = old.Label2
        if not is_body_feature(old):
            new.Placement = old.Placement
        if getattr(old, "Suppressed", False):
            new.Suppressed = True
        for path, text in old.ExpressionEngine:
            name = path.lstrip(".").split(".")[0].split("[")[0]
            if hasattr(new, RENAMED.get(name, name)) and (keeps_formula or name not in RENAMED):
                new.setExpression(RENAMED.get(name, path), reworded(text, old, new, is_own=True))

    def _require_movable(self, user: DocumentObject) -> None:
        old = self.source
        linked = [
            name
            for (owner, name), value in self.links.items()
            if owner == user and any(target == old for target, _ in pairs_in(value))
        ]
        named = {name for _, text in formulas_of(user) for name in properties_named(text, old)}
        if "Originals" in linked or named - {*RENAMED, *_COMMON, *self._added} or not (linked or named):
            text = translate(
                "Spiral",
                "“{user}” uses “{label}” in a way that a G2 fillet cannot take over. Take the fillet out of "
                "it first.",
            )
            raise BlendError(text.format(user=user.Label, label=old.Label))
