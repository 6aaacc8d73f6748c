"""Work that waits until the event that is being handled is done with."""

from __future__ import annotations

from typing import Callable

from PySide import QtCore


def timer_for(action: Callable[[], None], parent: QtCore.QObject | None = None) -> QtCore.QTimer:
    """However often it is started meanwhile, it calls `action` once."""
    timer = QtCore.QTimer(parent)
    timer.setSingleShot(True)
    timer.timeout.connect(action)
    return timer
