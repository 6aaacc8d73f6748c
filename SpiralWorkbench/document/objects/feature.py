"""What all parametric objects share. Files store a proxy's module and class name, so those are frozen."""

from __future__ import annotations

import sys
from typing import Callable, ClassVar, Generic, Sequence, TypeVar

import FreeCAD
import Part
from FreeCAD import DocumentObject, Placement

from ...shapes.edges.remarks import Remark, print_remark
from ...shapes.errors import BlendError, translate
from . import hooks, names, sources
from .containers import is_body
from .links import direct
from .properties import Input, Result, State
from .stateless import Stateless
from .watch import watch_containers

Solved = TypeVar("Solved")  # What the shapes layer makes for a tool.


class Feature(Stateless, Generic[Solved]):
    """The proxy of a parametric object. All of its state is in the object's properties."""

    FORMAT: ClassVar[int] = 1
    IS_WIRE: ClassVar[bool] = True

    SpiralType = State("String", group="Spiral")
    SpiralFormat = State("Integer", group="Spiral")
    SpiralSources = State("Map", group="Spiral")

    _solved: Solved | None = None

    def build(self, obj: DocumentObject, solved: Solved | None) -> tuple[Part.Shape, Placement]:
        """The shape and its plane, in the coordinates of the object's container. May raise `BlendError`.

        `solved` is what `create` was given, the first time, and None after that.
        """
        raise NotImplementedError

    def migrate(self, obj: DocumentObject, saved_format: int) -> None:
        """Make an object of an older format mean what it did. Properties that it lacked are there already."""

    @classmethod
    def object_type(cls, container: DocumentObject | None) -> str:
        """A Body takes no other kind of wire than a 2D object."""
        if cls.IS_WIRE:
            return "Part::Part2DObjectPython"
        return "PartDesign::FeaturePython" if is_body(container) else "Part::FeaturePython"

    @classmethod
    def create(
        cls, document: FreeCAD.Document, container: DocumentObject | None, solved: Solved, **values: object
    ) -> DocumentObject:
        """Add an object with these property values. Solve first, so that a refusal adds nothing."""
        obj = document.addObject(cls.object_type(container), cls.__name__)
        proxy = cls()
        try:
            for declared in _declared(cls):
                declared.add_to(obj, cls.__name__)
            for name, value in {"SpiralType": cls.__name__, "SpiralFormat": cls.FORMAT, **values}.items():
                setattr(obj, name, value)
        except Exception:
            document.removeObject(obj.Name)
            raise
        proxy.take_over(obj)
        if container is not None:
            proxy.enter(obj, container)
        proxy.build_from(obj, solved)
        return obj

    def build_from(self, obj: DocumentObject, solved: Solved) -> None:
        """Recompute with what has been solved already."""
        self._solved = solved
        if obj.recompute():
            obj.purgeTouched()

    def enter(self, obj: DocumentObject, container: DocumentObject) -> None:
        """Put a new object into its Body or Part."""
        container.addObject(obj)

    def children(self, obj: DocumentObject) -> list[DocumentObject]:
        """The objects that the tree shows within it, and that come back into view when it is deleted."""
        return []

    def picked_anew(self, obj: DocumentObject, name: str) -> None:
        """A link that the object was built from has been set to something else, or cleared."""

    def take_over(self, obj: DocumentObject) -> None:
        """Become the proxy of a new object, or of one that was saved without the add-on."""
        obj.Proxy = self
        self.onDocumentRestored(obj)
        hooks.attach_view(obj)

    def require_known_format(self, obj: DocumentObject) -> None:
        if obj.SpiralFormat > self.FORMAT:
            text = translate(
                "Spiral", "This was saved by a newer version of Spiral. Update the add-on to change it."
            )
            raise BlendError(text)

    def set_shape(self, obj: DocumentObject, shape: Part.Shape, plane: Placement) -> None:
        """The object's placement is its plane, which Pad and sketches on it go by."""
        local = shape.copy()
        local.transformShape(plane.inverse().toMatrix(), True)
        local.Placement = plane.multiply(local.Placement)
        obj.Placement = local.Placement
        names.set_shape(obj, local)

    def clear(self, obj: DocumentObject) -> None:
        """A shape that no longer fits its sources must not stay on show, nor its figures."""
        obj.Shape = Part.Shape()
        for declared in _declared(type(self)):
            if isinstance(declared, Result):
                declared.clear(obj)

    # FreeCAD calls the rest.

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        watch_containers()
        if obj.SpiralFormat > self.FORMAT:
            return
        was_touched = "Touched" in obj.State
        present = obj.PropertiesList
        for declared in _declared(type(self)):
            if declared.name not in present:
                declared.add_to(obj, type(self).__name__)
        if obj.SpiralFormat < self.FORMAT:
            self.migrate(obj, obj.SpiralFormat)
            obj.SpiralFormat = self.FORMAT
        for declared in _declared(type(self)):
            declared.protect(obj)
            # Spiral 1.1 linked to a sketch that was clicked under its Pad by way of that Pad.
            if declared.kind.startswith("Link") and (link := getattr(obj, declared.name)) != direct(link):
                setattr(obj, declared.name, direct(link))
                was_touched = True
        for name in obj.PropertiesList:
            if name == "Placement" or obj.getGroupOfProperty(name) == "Attachment":
                obj.setEditorMode(name, ["ReadOnly", "Hidden"])
        if not was_touched:
            obj.purgeTouched()

    def onChanged(self, obj: DocumentObject, name: str) -> None:
        declared = getattr(type(self), name, None)
        is_link = isinstance(declared, Input) and declared.kind.startswith("Link")
        if is_link and not is_being_restored(obj) and sources.forget(obj, name):
            self.picked_anew(obj, name)

    def mustExecute(self, obj: DocumentObject) -> bool:
        """An object cannot depend on the containers of its sources: it is often inside one of them."""
        return obj.SpiralFormat <= self.FORMAT and sources.has_moved(obj)

    def execute(self, obj: DocumentObject) -> None:
        try:
            self._rebuild(obj)
        except BlendError as refusal:
            _forget_traceback(refusal)
            raise

    def _rebuild(self, obj: DocumentObject) -> None:
        self.require_known_format(obj)
        solved, self._solved = self._solved, None
        try:
            self.set_shape(obj, *self.build(obj, solved))
        except Exception as error:
            self.clear(obj)
            if isinstance(error, Part.OCCError):
                text = translate("Spiral", "FreeCAD could not work with these edges ({error}). Check them.")
                raise BlendError(text.format(error=error)) from None
            raise


def is_being_restored(obj: DocumentObject) -> bool:
    """Whether a change comes from opening a file, or from undo or redo, and so is no edit."""
    return "Restore" in obj.State or obj.Document.Restoring or obj.Document.Transacting


def set_remarks(obj: DocumentObject, remarks: Sequence[Remark], is_told: Callable[[Remark], bool]) -> None:
    """The Report view has each kind that `is_told` only when it first arises, and not at every recompute."""
    obj.Remarks = [remark.text for remark in remarks]
    for remark in filter(is_told, remarks):
        if remark.kind not in obj.Warned:
            print_remark(remark, obj.Label)
    obj.Warned = [remark.kind for remark in remarks]


def _forget_traceback(refusal: BlendError) -> None:
    """Of the refusal that is being handled, so that the Report view shows its message alone."""
    refusal.__traceback__ = None
    if sys.version_info < (3, 11):  # A bare `raise` then takes it from the interpreter's own record.
        import ctypes

        kind, value = ctypes.py_object(type(refusal)), ctypes.py_object(refusal)
        for each in (kind, value):  # The record takes over a reference to each.
            ctypes.pythonapi.Py_IncRef(each)
        ctypes.pythonapi.PyErr_SetExcInfo(kind, value, None)


def _declared(proxy_class: type) -> list[Input]:
    members = (member for owner in proxy_class.__mro__ for member in vars(owner).values())
    return [member for member in members if isinstance(member, Input)]
