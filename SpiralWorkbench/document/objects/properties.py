"""Properties, declared as attributes of a proxy's class: `Radius = Input("Length", description)`."""

from __future__ import annotations

from typing import ClassVar, Collection, Mapping, TypeVar

from FreeCAD import DocumentObject

FRACTION = (0.0, 1.0, 0.05)  # the limits of a number from 0 to 1
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8  # App::PropertyType
_Keyword = TypeVar("_Keyword")


class Input:
    """One that the user sets. `limits` are least, greatest and step, or the choices of an enumeration.

    `kind` is FreeCAD's type without "App::Property". The group is named after the tool, unless given,
    so tools can share a declaration.
    """

    FLAGS: ClassVar[int] = 0
    GROUP: ClassVar[str] = ""

    def __init__(
        self, kind: str, description: str = "", limits: Collection[float | str] = (), group: str = ""
    ) -> None:
        self.kind, self.description, self.limits, self.group = kind, description, limits, group

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def add_to(self, obj: DocumentObject, default_group: str) -> None:
        group = self.group or self.GROUP or default_group
        obj.addProperty(f"App::Property{self.kind}", self.name, group, self.description, self.FLAGS)
        if self.kind == "Enumeration":
            setattr(obj, self.name, list(self.limits))

    def protect(self, obj: DocumentObject) -> None:
        """FreeCAD does not save a number's limits, and lets a user remove a property that is not locked."""
        obj.setPropertyStatus(self.name, "LockDynamic")
        if self.limits and self.kind.endswith("Constraint"):
            setattr(obj, self.name, (getattr(obj, self.name), *self.limits))


class Result(Input):
    """A figure that building sets. It is read-only."""

    FLAGS = _READ_ONLY | _OUTPUT
    GROUP = "Result"

    def clear(self, obj: DocumentObject) -> None:
        setattr(obj, self.name, [] if self.kind.endswith("List") else "" if self.kind == "String" else 0)


class State(Input):
    """What an object must remember from one build to the next. It is hidden."""

    FLAGS = _HIDDEN


def keyword_for(choice: str, names: Mapping[_Keyword, str]) -> _Keyword:
    """What a macro says for an enumeration's value."""
    return next(keyword for keyword, name in names.items() if name == choice)


def update(obj: DocumentObject, name: str, value: object) -> None:
    """Set a property only if it differs, since FreeCAD takes any assignment for a change."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)


def remove_property(obj: DocumentObject, name: str) -> None:
    """For migrations."""
    obj.setPropertyStatus(name, "-LockDynamic")
    obj.removeProperty(name)
