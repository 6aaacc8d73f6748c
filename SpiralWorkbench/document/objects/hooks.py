"""What this layer needs from a window, if there is one. The gui layer replaces these at start-up."""

from __future__ import annotations

from typing import Callable

import FreeCAD
from FreeCAD import DocumentObject

# The document's active Body or Part, or None.
active_container: Callable[[FreeCAD.Document], DocumentObject | None] = lambda document: None  # noqa: E731
# Gives a parametric object its icon and editing.
attach_view: Callable[[DocumentObject], None] = lambda obj: None  # noqa: E731
