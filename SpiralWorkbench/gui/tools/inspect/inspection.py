"""An open inspection: it keeps the table and the 3D view in step with the model."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from typing import Sequence

import FreeCAD
import FreeCADGui
import numpy as np
import Part
from FreeCAD import DocumentObject, Vector
from PySide import QtGui

from ....shapes.errors import BlendError, translate
from ....shapes.inspect.folds import find_folds
from ...messages import refusals_shown
from ...panel.task_view import close_task, show_task
from ...progress import Cancelled, progress_bar
from ...resources import icon_path
from ...timers import timer_for
from ...view.overlay import Overlay, hidden_in_scene
from ...view.selection import Selected
from .findings import JointFindings, SeamFindings
from .form import InspectForm
from .zebra import Stripes, zebra_node


def inspect(items: Sequence[Selected], title: str) -> None:
    with suppress(Cancelled):
        panel = _Inspection(items, title)
        FreeCADGui.Selection.clearSelection()  # Its highlight would hide the combs.
        show_task(panel, panel.form, panel.document, panel.form.setFocus)


class _Inspection:
    """A task panel and a document observer; the camel-case names are those that FreeCAD calls."""

    def __init__(self, items: Sequence[Selected], title: str) -> None:
        self._items, self._title = list(items), title
        self._solids = list(dict.fromkeys(item.whole() for item in items if _is_skin(item.owner_shape())))
        self.document = items[0].root.Document
        self._view = FreeCADGui.ActiveDocument.ActiveView
        self.form = form = InspectForm()
        form.setWindowTitle(title)
        form.setWindowIcon(QtGui.QIcon(icon_path("Spiral_Inspect")))
        form.whole.setHidden(not self._solids)
        form.whole.setChecked(any(item in self._solids and _has_seams(item) for item in items))
        self._lights: Stripes | None = None
        self._find()  # It may be cancelled, so it comes before all that must be cleaned up.
        self._in_front, self._on_model = Overlay(self.document), Overlay(self.document, in_front=False)
        self._striped = ExitStack()  # Hides the solids that the stripes stand in for.
        self._is_open = True
        self._timer = timer_for(self._inspect_again)
        for switch in (form.whole, form.zebra, form.g3):
            switch.toggled.connect(lambda _on: self._timer.start())
        form.chosen.connect(self._show_row)
        form.restriped.connect(self._set_stripes)
        form.destroyed.connect(self._clean_up)  # Anything may close the task view without asking.
        form.zebra.setHidden(not (self._solids and self._on_model.is_shown))
        self._show()
        FreeCAD.addDocumentObserver(self)

    def getStandardButtons(self) -> QtGui.QDialogButtonBox.StandardButton | int:
        button = QtGui.QDialogButtonBox.Close
        return button if hasattr(button, "value") else int(button)  # Qt 6 or Qt 5

    def needsFullSpace(self) -> bool:
        return True

    def reject(self) -> bool:
        if self._is_open:
            self._clean_up()
            close_task(self.document)
        return False

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name in ("Shape", "Placement") and obj.Document == self.document:
            self._timer.start()

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if any(obj in (item.root, item.owner) for item in self._items):
            self.reject()

    def slotDeletedDocument(self, document: FreeCAD.Document) -> None:
        if document == self.document:
            self.reject()

    def _clean_up(self) -> None:
        if self._is_open:
            self._is_open = False
            self._timer.stop()
            FreeCAD.removeDocumentObserver(self)
            self._in_front.remove()
            self._on_model.remove()
            self._striped.close()

    def _inspect_again(self) -> None:
        with refusals_shown(self._title), ExitStack() as on_failure, suppress(Cancelled, BlendError):
            on_failure.callback(self.reject)  # Rather than go on showing grades that no longer hold.
            self._find()
            self._show()
            on_failure.pop_all()

    def _find(self) -> None:
        form, solids = self.form, [item.shape() for item in self._solids]
        self._findings: JointFindings | SeamFindings
        with progress_bar(translate("Spiral", "Inspecting. Esc cancels.")) as advance:
            if form.whole.isChecked():
                self._findings = SeamFindings(self._solids, advance)
            else:
                self._findings = JointFindings(self._items, 3 if form.g3.isChecked() else 2, advance)
        self._stripes = None
        if form.zebra.isChecked():
            self._lights = Stripes()
            self._set_stripes()
            with progress_bar(translate("Spiral", "Making the stripes. Esc cancels.")) as advance:
                self._stripes = zebra_node(solids, self._lights, advance)

    def _set_stripes(self) -> None:
        if self._lights:
            self._lights.set(self.form.stripe_width.value(), self.form.stripe_direction.value())

    def _show(self) -> None:
        self.form.g3.setHidden(self.form.whole.isChecked())
        self.form.show_report(self._findings.report())
        self._striped.close()
        for item in self._solids if self._stripes else ():
            is_linked = item.root.getLinkedObject() != item.root
            self._striped.enter_context(hidden_in_scene(item.root if is_linked else item.owner))
        self._draw(None)

    def _show_row(self, row: int) -> None:
        self._draw(row)
        if self._in_front.is_shown:  # The camera is Coin's too.
            _look_at(self._view, *self._findings.close_up(row))

    def _draw(self, row: int | None) -> None:
        self._in_front.clear()
        self._on_model.clear()
        if self._stripes:
            self._on_model.add_node(self._stripes)
        self._findings.draw(self._in_front, self._on_model, row, is_striped=bool(self._stripes))


def _is_skin(shape: Part.Shape) -> bool:
    """A solid, a shell or a curved sheet. Of a flat face only the outline is of interest."""
    return bool(shape.countElement("Shell")) or any(face.findPlane() is None for face in shape.Faces)


def _has_seams(item: Selected) -> bool:
    shape = item.shape()
    return shape.countElement("Face") > 1 or bool(find_folds(shape))


def _look_at(view: FreeCADGui.View3DInventorPy, point: Vector, height: float) -> None:
    """Centre the view on a point and show so many mm about it, without turning the camera."""
    if not hasattr(view, "getCameraNode"):
        return
    camera = view.getCameraNode()
    if view.getCameraType() == "Orthographic":
        camera.height = height
    else:
        camera.focalDistance = height / (2 * np.tan(camera.heightAngle.getValue() / 2))
    camera.position.setValue(*(point - view.getViewDirection() * camera.focalDistance.getValue()))
