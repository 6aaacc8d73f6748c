"""Two things that FreeCAD does not do for parametric objects. This loads at start-up: no numpy here."""

from __future__ import annotations

from functools import lru_cache
from importlib import import_module
from typing import Any

import FreeCAD

OBJECT_TYPE = "Part::Part2DObjectPython"
KIND = "SpiralType"  # the property that marks an object as ours, and names its proxy's class
_MODULE_OF = {"Blend": "blend", "Corner": "corner", "Smooth": "smooth"}


def install() -> None:
    """Revive objects that were saved without the add-on, whenever a document is opened."""
    FreeCAD.addDocumentObserver(_Reviver())


def watch_containers(document: Any) -> None:
    """From now on, rebuild objects when a Body or Part carries their sources away."""
    _container_watch().unchecked.add(document.Name)


def _features(document: Any) -> list[Any]:
    return [obj for obj in document.Objects if obj.TypeId == OBJECT_TYPE and hasattr(obj, KIND)]


class _Reviver:
    """A file saved without the add-on keeps an object's properties, but its proxy is lost for good."""

    def slotActivateDocument(self, document: Any) -> None:
        if document.Restoring:
            return
        for obj in _features(document):
            kind = getattr(obj, KIND)
            if obj.Proxy is None and kind in _MODULE_OF:
                try:
                    module = import_module(f"..{_MODULE_OF[kind]}", __package__)
                except ImportError:  # numpy is missing, which the commands explain
                    return
                # This leaves the object touched, rightly: its sources may have changed meanwhile.
                getattr(module, kind)().take_over(obj)


@lru_cache(maxsize=None)
def _container_watch() -> _ContainerWatch:
    """Made on first need, so that documents without such objects pay nothing for every change."""
    watch = _ContainerWatch()
    FreeCAD.addDocumentObserver(watch)
    return watch


class _ContainerWatch:
    """An object cannot depend on the containers of its sources: it is often inside one of them."""

    def __init__(self) -> None:
        self.unchecked: set[str] = set()

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name in ("Placement", "Group") and obj.hasExtension("App::GeoFeatureGroupExtension"):
            document = obj.Document
            self.unchecked.add(document.Name)
            if document.Recomputing and name == "Placement":  # by an expression; a second pass follows
                self.slotBeforeRecomputeDocument(document)

    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        from .sources import has_moved

        if document.Name in self.unchecked:
            self.unchecked.remove(document.Name)
            for obj in _features(document):
                if "Touched" not in obj.State and has_moved(obj):
                    obj.touch()
