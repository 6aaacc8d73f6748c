"""The toolbar that appears while a sketch is edited, in whichever workbench."""

from __future__ import annotations

from functools import partial
from typing import Any, Sequence

import FreeCADGui
from PySide import QtCore, QtGui

from ..shapes.errors import translate
from .command import Command, sketch_in_edit
from .resources import icon_path
from .tools.release import ReleaseCommand


class _SketchToolbar:
    """An observer of the GUI's documents. FreeCAD 0.20 has no way to add to Sketcher's own toolbars."""

    def __init__(self, commands: Sequence[Command]) -> None:
        self._commands = commands
        self._toolbar: Any = None

    def slotInEdit(self, *_: Any) -> None:
        # Entering and leaving both switch workbench, which hides every toolbar but that workbench's.
        QtCore.QTimer.singleShot(0, self._update)

    slotResetEdit = slotDeletedDocument = slotActivateDocument = slotInEdit

    def _update(self) -> None:
        editing = sketch_in_edit() is not None
        if editing and self._toolbar is None:
            self._toolbar = self._build()
        if self._toolbar is not None:
            self._toolbar.setVisible(editing)

    def _build(self) -> Any:
        window = FreeCADGui.getMainWindow()
        toolbar = QtGui.QToolBar(translate("Spiral", "Spiral in sketches"), window)
        toolbar.setObjectName("Spiral in sketches")
        toolbar.toggleViewAction().setVisible(False)
        for command in self._commands:
            action = toolbar.addAction(QtGui.QIcon(icon_path(command.name)), command.title)
            action.setObjectName(command.name)
            action.setToolTip(f"{command.title}\n{translate(command.name, command.tool_tip)}")
            action.triggered.connect(partial(_run, command.name))
        window.addToolBar(toolbar)
        window.workbenchActivated.connect(self.slotInEdit)
        return toolbar


def _run(name: str, _checked: bool = False) -> None:
    FreeCADGui.runCommand(name)


def install(commands: Sequence[Command]) -> None:
    """`commands` are the workbench's; those that serve in a sketch go on the toolbar."""
    release = ReleaseCommand()
    FreeCADGui.addCommand(release.name, release)
    FreeCADGui.addDocumentObserver(_SketchToolbar([*(each for each in commands if each.in_sketch), release]))
