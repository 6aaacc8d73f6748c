"""FreeCAD's own progress bar, for work that turns out to be slow."""

from __future__ import annotations

from contextlib import contextmanager
from time import monotonic
from typing import Iterator

import FreeCAD
import FreeCADGui
from PySide import QtGui

from ..solver.numerics.progress import Progress

# The bar takes the keyboard and the pointer, so quick work never starts it.
QUIET_SECONDS = 0.7
_STEPS = 100  # FreeCAD looks for Esc only when the percentage changes.


class Cancelled(Exception):
    """The user pressed Esc, and confirmed."""


@contextmanager
def progress_bar(text: str) -> Iterator[Progress]:
    """The function that it gives may raise `Cancelled`."""
    indicator = FreeCAD.Base.ProgressIndicator()
    due = monotonic() + QUIET_SECONDS
    shown = 0

    def advance(fraction: float) -> None:
        nonlocal shown
        if not shown:
            if monotonic() < due:
                return
            indicator.start(text, _STEPS)
            # Left alone, FreeCAD would wait two more seconds to show it.
            FreeCADGui.getMainWindow().statusBar().findChild(QtGui.QProgressBar).show()
        while shown <= min(fraction * _STEPS, _STEPS - 1):
            shown += 1
            try:
                indicator.next(True)
            except RuntimeError:
                raise Cancelled from None

    try:
        yield advance
    finally:
        indicator.stop()
