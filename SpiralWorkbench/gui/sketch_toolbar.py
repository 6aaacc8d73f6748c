"""The toolbar that appears while a sketch is edited, in whichever workbench."""

from __future__ import annotations

from functools import partial
from typing import Sequence

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..shapes.errors import translate
from .command import Command
from .edit_mode import document_of, sketch_in_edit
from .resources import icon_path
from .sketch_mode.session import EditSession
from .tools.release import ReleaseCommand


class _SketchToolbar:
    """An observer of the GUI's documents. FreeCAD 0.20 has no way to add to Sketcher's own toolbars."""

    def __init__(self, commands: Sequence[Command]) -> None:
        self._commands = commands
        self._toolbar: QtGui.QToolBar | None = None
        self._sessions: dict[str, EditSession] = {}  # By document: after 1.1 each can have a sketch open.

    def slotInEdit(self, *_: object) -> None:
        # Entering and leaving both switch workbench, which hides every toolbar but that workbench's.
        QtCore.QTimer.singleShot(0, self._update)

    slotActivateDocument = slotInEdit

    def slotResetEdit(self, view_provider: FreeCADGui.ViewProviderDocumentObject) -> None:
        self._stop(document_of(view_provider))

    def slotDeletedDocument(self, shown: FreeCADGui.Document) -> None:
        self._stop(shown.Document)

    def _stop(self, document: FreeCAD.Document | None) -> None:
        if document is not None and document.Name in self._sessions:
            self._sessions.pop(document.Name).stop()
        self.slotInEdit()

    def _update(self) -> None:
        sketch = sketch_in_edit()
        if sketch is not None and sketch.Document.Name not in self._sessions:
            self._sessions[sketch.Document.Name] = EditSession(sketch)
        if sketch is not None and self._toolbar is None:
            self._toolbar = self._build()
        if self._toolbar is not None:
            self._toolbar.setVisible(sketch is not None)

    def _build(self) -> QtGui.QToolBar:
        window = FreeCADGui.getMainWindow()
        toolbar = QtGui.QToolBar(translate("Spiral", "Spiral in sketches"), window)
        toolbar.setObjectName("Spiral in sketches")
        toolbar.toggleViewAction().setVisible(False)
        for command in self._commands:
            action = toolbar.addAction(QtGui.QIcon(icon_path(command.name)), command.title)
            action.setObjectName(command.name)
            action.setToolTip(
                "\n".join(translate(command.name, text) for text in (command.menu_text, command.tool_tip))
            )
            action.triggered.connect(partial(_run, command.name))
        _place(toolbar, window)
        window.workbenchActivated.connect(self.slotInEdit)
        return toolbar


def _place(toolbar: QtGui.QToolBar, window: QtGui.QMainWindow) -> None:
    """In the row with most room. Sketcher's own is full, and would fold our buttons away behind an arrow."""
    window.layout().activate()
    top = QtCore.Qt.TopToolBarArea
    bars = [
        bar
        for bar in window.findChildren(QtGui.QToolBar)
        if bar.isVisible() and window.toolBarArea(bar) == top
    ]
    roomiest = max(bars, key=lambda bar: bar.width() - bar.sizeHint().width(), default=None)
    window.addToolBar(toolbar)
    needed = toolbar.sizeHint().width()
    if roomiest is not None and roomiest.width() - roomiest.sizeHint().width() >= needed:
        window.insertToolBar(roomiest, toolbar)
    else:
        window.insertToolBarBreak(toolbar)
    toolbar.setMinimumWidth(needed)  # For when the window is made narrower.
    toolbar.orientationChanged.connect(lambda _: toolbar.setMinimumWidth(0))


def _run(name: str, _checked: bool = False) -> None:
    FreeCADGui.runCommand(name)


def install(commands: Sequence[Command]) -> None:
    """`commands` are the workbench's; those that serve in a sketch go on the toolbar."""
    release = ReleaseCommand()
    FreeCADGui.addCommand(release.name, release)
    FreeCADGui.addDocumentObserver(_SketchToolbar([*(each for each in commands if each.in_sketch), release]))
