"""The document and the selection stay the user's to change while a panel is open."""

from __future__ import annotations

from typing import Callable

import FreeCAD
import FreeCADGui
from FreeCAD import DocumentObject

from ..view.selection import SelectionObserver, selected
from .tool import Tool

Action = Callable[[], None]


class ModelWatcher(SelectionObserver):
    """The camel-case names are those that FreeCAD calls."""

    def __init__(self, tool: Tool, on_change: Action, on_pick: Action, on_loss: Action) -> None:
        self._tool, self._on_change, self._on_pick, self._on_loss = tool, on_change, on_pick, on_loss
        super().__init__(self._hand_over_picks)
        FreeCAD.addDocumentObserver(self)

    def stop(self) -> None:
        super().stop()
        FreeCAD.removeDocumentObserver(self)

    def slotChangedObject(self, obj: DocumentObject, _property: str) -> None:
        if obj.Document == self._tool.document:
            self._on_change()

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj in (*self._tool.needs, self._tool.container):
            self._on_loss()

    def slotDeletedDocument(self, document: FreeCAD.Document) -> None:
        if document == self._tool.document:
            self._on_loss()

    def addSelection(self, document_name: str, *_: object) -> None:
        if self._tool.takes_picks and document_name == self._tool.document.Name:
            self.timer.start()

    def _hand_over_picks(self) -> None:
        items = list(selected())
        FreeCADGui.Selection.clearSelection()
        for item in items:
            self._tool.pick(item)
        self._on_pick()
