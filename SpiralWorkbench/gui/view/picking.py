"""Picking after the button: a prompt in the view, and plain clicks that add up until the command can run."""

from __future__ import annotations

from typing import Protocol

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ...shapes.errors import as_refusal, translate
from ..resources import icon_path
from .selection import KeepPicking, Selected, SelectionObserver, select, selected

_MARGIN = 10  # pixels
_PROMPT_STYLE = (
    "background: #fff4e0; color: #212529; border: 1px solid #ff9a1f; border-radius: 4px; padding: 6px"
)
_pickers: list[_Picker] = []  # At most one, which this also keeps alive.


class _Command(Protocol):
    """What is needed of `Command`, whose module imports this one."""

    name: str
    picks_objects: bool

    @property
    def title(self) -> str: ...
    def run(self) -> None: ...
    def IsActive(self) -> bool: ...


def pick_for(command: _Command) -> None:
    """Run the command now if the selection will do, or else as soon as it does."""
    try:
        command.run()
    except Exception as error:
        _pickers.append(_Picker(command, error))


def stop_picking() -> None:
    while _pickers:
        _pickers.pop().stop()


class _Picker(QtCore.QObject):
    """It observes the GUI's documents; FreeCAD calls the camel-case methods."""

    def __init__(self, command: _Command, error: Exception) -> None:
        super().__init__()
        self._command, self._document = command, FreeCAD.ActiveDocument
        self._kept: list[Selected] = []
        self._prompt = prompt = QtGui.QLabel(FreeCADGui.getMainWindow())
        prompt.setObjectName("SpiralPrompt")
        prompt.setTextFormat(QtCore.Qt.PlainText)  # The text may quote a label.
        prompt.setWordWrap(True)
        prompt.setStyleSheet(_PROMPT_STYLE)
        prompt.ensurePolished()  # Or it is measured without the style's padding.
        prompt.setAttribute(QtCore.Qt.WA_TransparentForMouseEvents)
        self._offered: tuple[str, list[Selected]] = ("", [])  # Another command, and what it would take.
        self._offer = offer = QtGui.QPushButton(FreeCADGui.getMainWindow())
        offer.setObjectName("SpiralOffer")
        offer.setFocusPolicy(QtCore.Qt.NoFocus)
        offer.clicked.connect(self._take_offer)
        self._refused(error)
        self._clicks = SelectionObserver(self._try_again)
        FreeCADGui.addDocumentObserver(self)
        # Sketcher leaves on the release of Escape, so all of that key's events are taken, wherever they go.
        FreeCADGui.getMainWindow().windowHandle().installEventFilter(self)

    def stop(self) -> None:
        self._clicks.stop()
        FreeCADGui.removeDocumentObserver(self)
        FreeCADGui.getMainWindow().windowHandle().removeEventFilter(self)
        for widget in (self._prompt, self._offer):
            widget.hide()
            widget.deleteLater()

    def slotInEdit(self, *_: object) -> None:
        QtCore.QTimer.singleShot(0, stop_picking)

    slotResetEdit = slotDeletedDocument = slotDeletedObject = slotCreatedObject = slotInEdit

    def eventFilter(self, _watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        kind = event.type()
        if (
            kind not in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease)
            or event.key() != QtCore.Qt.Key_Escape
        ):
            return False
        if kind == QtCore.QEvent.KeyRelease:
            QtCore.QTimer.singleShot(0, stop_picking)
        return True

    def _try_again(self) -> None:
        if FreeCAD.ActiveDocument != self._document or not self._command.IsActive():
            stop_picking()
            return
        now = [item.whole() if self._command.picks_objects else item for item in selected()]
        items = [*(item for item in self._kept if not any(map(item.is_same, now))), *now]
        if items != list(selected()):
            select(items)
        try:
            self._command.run()
        except Exception as error:
            self._refused(error)
            self._clicks.timer.stop()
        else:
            stop_picking()

    def _refused(self, error: Exception) -> None:
        items = list(selected())
        if not isinstance(error, KeepPicking):
            FreeCADGui.Selection.clearSelection()
        self._kept = list(selected())
        text = translate("Spiral", "{title}: {advice} Esc cancels.")
        prompt, window = self._prompt, FreeCADGui.getMainWindow()
        prompt.setText(text.format(title=self._command.title, advice=as_refusal(error)))
        area = window.centralWidget().geometry()
        width = min(prompt.fontMetrics().horizontalAdvance(prompt.text()) + 3 * _MARGIN, area.width() // 2)
        prompt.setGeometry(
            area.center().x() - width // 2, area.top() + _MARGIN, width, prompt.heightForWidth(width)
        )
        prompt.show()
        prompt.raise_()
        self._offer_for(items)

    def _offer_for(self, items: list[Selected]) -> None:
        """A button under the prompt, if what was refused suits another tool."""
        from .suited_tool import suited_command

        name, offer = suited_command(items), self._offer
        offer.setVisible(name not in (None, self._command.name))
        if name is not None:
            self._offered = name, items
            job = translate(name, FreeCADGui.Command.get(name).getInfo()["menuText"])
            offer.setText(translate("Spiral", "Use {tool}").format(tool=job))
            offer.setIcon(QtGui.QIcon(icon_path(name)))
            offer.adjustSize()
            above = self._prompt.geometry()
            offer.move(above.center().x() - offer.width() // 2, above.bottom() + _MARGIN // 2)
            offer.raise_()

    def _take_offer(self) -> None:
        name, items = self._offered
        stop_picking()
        select(items)
        FreeCADGui.runCommand(name)
