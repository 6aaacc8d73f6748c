"""Two things that FreeCAD does not do for our objects. This loads at start-up: no numpy here."""

from __future__ import annotations

from functools import lru_cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Callable

import FreeCAD
from FreeCAD import DocumentObject

from ... import document as rooms
from . import hooks
from .containers import is_container

# Each is called with a document whenever it becomes the active one. Python hears no more of a file's opening.
on_activation: list[Callable[[FreeCAD.Document], None]] = []


@lru_cache(maxsize=None)
def install() -> None:
    FreeCAD.addDocumentObserver(_OpenedFiles())


def _features(document: FreeCAD.Document) -> list[DocumentObject]:
    """A link shows the properties of what it links to, so the type counts too."""
    return [obj for obj in document.Objects if obj.TypeId.startswith("Part") and hasattr(obj, "SpiralType")]


class _OpenedFiles:
    """A file saved without the add-on has lost its proxies, and one saved without a window has no icons."""

    def slotActivateDocument(self, document: FreeCAD.Document) -> None:
        if document.Restoring:
            return
        for obj in _features(document):
            if obj.Proxy is None:
                _revive(obj)
            hooks.attach_view(obj)
        for listener in on_activation:
            listener(document)


def _revive(obj: DocumentObject) -> None:
    """This leaves the object touched, rightly: its sources may have changed meanwhile."""
    kind = obj.SpiralType
    if kind.lower() in (room.name for room in iter_modules(rooms.__path__) if not room.ispkg):
        try:
            proxy_class = getattr(import_module(f"{rooms.__name__}.{kind.lower()}"), kind)
        except (ImportError, AttributeError):  # numpy is missing, which the commands explain
            return
        proxy_class().take_over(obj)


@lru_cache(maxsize=None)
def watch_containers() -> None:
    """Started on first need, so that documents without our objects pay nothing for every change."""
    FreeCAD.addDocumentObserver(_DrivenContainers())


class _DrivenContainers:
    """An expression may move a Part after an object has had its turn. A touched one gets a second."""

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name == "Placement" and is_container(obj) and obj.Document.Recomputing:
            for feature in _features(obj.Document):
                if feature.MustExecute:
                    feature.touch()
