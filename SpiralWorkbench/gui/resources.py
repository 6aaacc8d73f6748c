"""Icons."""

from __future__ import annotations

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the icons inside the package; a clone has them beside it.
_ICONS = _PACKAGE / "icons" if (_PACKAGE / "icons").is_dir() else _PACKAGE.parent / "icons"


def icon_path(name: str) -> str:
    return str(_ICONS / f"{name}.svg")
