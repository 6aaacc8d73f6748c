"""What all parametric objects share. Files store a proxy's module and class name, so those are frozen."""

from __future__ import annotations

from typing import Any, ClassVar, NamedTuple

import Part
from FreeCAD import Placement

from ...shapes.errors import BlendError
from . import hooks, sources
from .stateless import Stateless
from .watch import KIND, OBJECT_TYPE, watch_containers

_FORMAT = "SpiralFormat"
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8  # App::PropertyType


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    """Marks a property's description for Qt's translation tools."""
    return text


class Property(NamedTuple):
    """A property to add. `limits` are least, greatest and step, or the choices of an enumeration."""

    type: str
    name: str
    group: str
    description: str
    limits: Any = None


class Feature(Stateless):
    """The proxy of a parametric object. All of its state is in the object's properties.

    The object is a 2D object because a Body takes no other kind of wire. Its placement is its plane.
    """

    FORMAT: ClassVar[int] = 1
    INPUTS: ClassVar[tuple[Property, ...]] = ()
    RESULTS: ClassVar[tuple[Property, ...]] = ()  # read-only; `build` sets them
    STATE: ClassVar[tuple[Property, ...]] = ()  # hidden

    def build(self, obj: Any) -> tuple[Part.Shape, Placement]:
        """The shape and its plane, in the coordinates of the object's container. May raise `BlendError`."""
        raise NotImplementedError

    @classmethod
    def create(cls, document: Any, container: Any, **values: Any) -> Any:
        """Add an object with these property values. Check them first: this does not take it back."""
        obj = document.addObject(OBJECT_TYPE, cls.__name__)
        markers = [Property("String", KIND, "Spiral", ""), Property("Integer", _FORMAT, "Spiral", "")]
        memory = [Property("Map", sources.MEMORY, "Spiral", "")]
        for properties, flags in (
            (cls.INPUTS, 0),
            (cls.RESULTS, _READ_ONLY | _OUTPUT),
            ([*markers, *memory, *cls.STATE], _HIDDEN),
        ):
            for added in properties:
                obj.addProperty(
                    f"App::Property{added.type}", added.name, added.group, added.description, flags
                )
                if added.type == "Enumeration":
                    setattr(obj, added.name, list(added.limits))
        for name, value in {KIND: cls.__name__, _FORMAT: cls.FORMAT, **values}.items():
            setattr(obj, name, value)
        cls().take_over(obj)
        if container is not None:
            container.addObject(obj)
        obj.recompute()
        return obj

    def take_over(self, obj: Any) -> None:
        """Become the proxy of a new object, or of one that was saved without the add-on."""
        obj.Proxy = self
        self.onDocumentRestored(obj)
        hooks.attach_view(obj)

    def onDocumentRestored(self, obj: Any) -> None:
        watch_containers(obj.Document)
        if getattr(obj, _FORMAT) > self.FORMAT:
            return
        for name in obj.PropertiesList:
            if name == "Placement" or obj.getGroupOfProperty(name) == "Attachment":
                obj.setEditorMode(name, ["ReadOnly", "Hidden"])
        # FreeCAD does not save a number's limits.
        for added in self.INPUTS:
            if added.limits and added.type.endswith("Constraint"):
                setattr(obj, added.name, (getattr(obj, added.name), *added.limits))

    def onChanged(self, obj: Any, name: str) -> None:
        is_link = any(added.name == name and added.type.startswith("Link") for added in self.INPUTS)
        if is_link and not ("Restore" in obj.State or obj.Document.Restoring or obj.Document.Transacting):
            sources.forget(obj, name)

    def execute(self, obj: Any) -> None:
        try:
            self._rebuild(obj)
        except BlendError as refusal:
            refusal.__traceback__ = None  # the Report view then shows the message alone
            raise

    def _rebuild(self, obj: Any) -> None:
        if getattr(obj, _FORMAT) > self.FORMAT:
            raise BlendError(
                "This object was saved by a newer version of Spiral. Update the add-on to change it."
            )
        try:
            shape, plane = self.build(obj)
        except Exception as error:
            self._clear(obj)
            if isinstance(error, Part.OCCError):
                raise BlendError(f"FreeCAD could not work with these edges ({error}). Check them.") from None
            raise
        local = shape.copy()
        local.transformShape(plane.inverse().toMatrix(), True)
        local.Placement = plane.multiply(local.Placement)
        obj.Placement = local.Placement
        obj.Shape = local

    def _clear(self, obj: Any) -> None:
        """A curve that no longer joins its edges must not stay on show, nor its figures."""
        obj.Shape = Part.Shape()
        for result in self.RESULTS:
            setattr(obj, result.name, "" if result.type == "String" else 0)
