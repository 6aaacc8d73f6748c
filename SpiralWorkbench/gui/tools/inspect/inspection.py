"""An open inspection: it keeps the table and the 3D view in step with the model."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Sequence

import FreeCAD
import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui

from ....shapes.edges.comb import Comb, comb_scale, sample_comb
from ....shapes.edges.ends import CONFUSION
from ....shapes.errors import BlendError, translate
from ....shapes.inspect.continuity import Joint, grade_joints
from ...panel.task_view import close_task, show_task
from ...progress import Cancelled, progress_bar
from ...resources import icon_path
from ...view.overlay import Overlay
from ...view.selection import Selected
from .joint_table import GRADE_COLOURS, JointTable

_TEETH_IN_ALL = 6000  # shared among the edges, so that a large model stays quick to draw
_TEETH_PER_EDGE = (3, 40)
_TOOTH_SHARE = 0.12  # the longest tooth, as a share of the size of what is shown
_CHOSEN_MARKER_PIXELS = 17


def inspect(items: Sequence[Selected], title: str) -> None:
    with suppress(Cancelled):
        panel = _Inspection(items, title, _Findings(items))
        FreeCADGui.Selection.clearSelection()  # Its highlight would hide the combs.
        show_task(panel, FreeCAD.ActiveDocument, panel.form.setFocus)


class _Findings:
    """The joints, worst first, and a comb for each edge, in world coordinates."""

    def __init__(self, items: Sequence[Selected]) -> None:
        edges = _distinct_edges(items)
        teeth = int(np.clip(_TEETH_IN_ALL / max(len(edges), 1), *_TEETH_PER_EDGE))
        with progress_bar(translate("Spiral", "Inspecting joints. Esc cancels.")) as advance:
            joints = grade_joints(edges, lambda share: advance(share / 2))
            self.joints = sorted(joints, key=lambda joint: joint.order)
            self.combs: list[Comb] = []
            for edge in edges:
                advance((1 + len(self.combs) / len(edges)) / 2)
                self.combs.append(sample_comb(edge, teeth))


def _distinct_edges(items: Sequence[Selected]) -> list[Any]:
    """Two selected faces share an edge, and an edge may be selected along with its object."""
    edges = {}
    for item in items:
        for edge in item.shape().Edges:
            if not edge.Degenerated and edge.Vertexes and edge.Length >= CONFUSION:
                first, last = edge.ParameterRange
                places = (edge.valueAt(u) for u in (first, (first + last) / 2, last))
                edges[tuple(round(x / CONFUSION) for place in places for x in place)] = edge
    return list(edges.values())


class _Inspection:
    """A task panel and a document observer; the camel-case names are those that FreeCAD calls."""

    def __init__(self, items: Sequence[Selected], title: str, findings: _Findings) -> None:
        self._items = list(items)
        self._document = FreeCAD.ActiveDocument
        self._view = FreeCADGui.ActiveDocument.ActiveView
        self._overlay = Overlay(self._document)
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._inspect_again)
        self._is_open = True
        self.form = JointTable()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(icon_path("Spiral_Inspect")))
        self.form.chosen.connect(self._show_joint)
        self.form.destroyed.connect(self._clean_up)  # Anything may close the task view without asking.
        self._show(findings)
        FreeCAD.addDocumentObserver(self)

    def getStandardButtons(self) -> Any:
        button = QtGui.QDialogButtonBox.Close
        return button if hasattr(button, "value") else int(button)  # Qt 6 or Qt 5

    def reject(self) -> bool:
        if self._is_open:
            self._clean_up()
            close_task(self._document)
        return False

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name in ("Shape", "Placement") and obj.Document == self._document:
            self._timer.start()

    def slotDeletedObject(self, obj: Any) -> None:
        if any(obj in (item.root, item.owner) for item in self._items):
            self.reject()

    def slotDeletedDocument(self, document: Any) -> None:
        if document == self._document:
            self.reject()

    def _clean_up(self) -> None:
        if self._is_open:
            self._is_open = False
            self._timer.stop()
            FreeCAD.removeDocumentObserver(self)
            self._overlay.remove()

    def _inspect_again(self) -> None:
        try:
            self._show(_Findings(self._items))
        except (Cancelled, BlendError):
            self.reject()  # Rather than go on showing grades that no longer hold.

    def _show(self, findings: _Findings) -> None:
        self._findings = findings
        self.form.show_joints(findings.joints)
        self._draw(findings.combs, _size_of_bends(findings.combs))

    def _show_joint(self, row: int) -> None:
        """Zoom to a joint, and give its two edges' combs the full height."""
        joint = self._findings.joints[row]
        combs = [self._findings.combs[index] for index in set(joint.edges)]
        height = 3 * max(min(comb.length for comb in combs), joint.gap)
        self._draw(combs, height, joint)
        if self._overlay.is_shown:  # The camera is Coin's too.
            _look_at(self._view, joint.point, height)

    def _draw(self, combs: Sequence[Comb], size: float, chosen: Joint | None = None) -> None:
        self._overlay.clear()
        if size:
            self._overlay.add_combs(combs, comb_scale(combs, _TOOTH_SHARE * size))
        for order in sorted(GRADE_COLOURS, reverse=True):  # The worst are drawn last, on top.
            points = [joint.point for joint in self._findings.joints if joint.order == order]
            self._overlay.add_markers(points, GRADE_COLOURS[order])
        if chosen:
            self._overlay.add_markers([chosen.point], GRADE_COLOURS[chosen.order], _CHOSEN_MARKER_PIXELS)


def _size_of_bends(combs: Sequence[Comb]) -> float:
    """The diagonal of a box round all edges that are not straight."""
    points = [comb.points for comb in combs if comb.peak > 0]
    return float(np.linalg.norm(np.ptp(np.concatenate(points), axis=0))) if points else 0.0


def _look_at(view: Any, point: Any, height: float) -> None:
    """Centre the view on a point and show so many mm about it, without turning the camera."""
    if not hasattr(view, "getCameraNode"):
        return
    camera = view.getCameraNode()
    if view.getCameraType() == "Orthographic":
        camera.height = height
    else:
        camera.focalDistance = height / (2 * np.tan(camera.heightAngle.getValue() / 2))
    camera.position.setValue(*(point - view.getViewDirection() * camera.focalDistance.getValue()))
