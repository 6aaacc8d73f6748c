"""Last-used values, kept in FreeCAD's preferences."""

from __future__ import annotations

from typing import Any, Mapping

import FreeCAD

_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Spiral"


def recall(group: str, defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Each value is a bool or a float."""
    stored = FreeCAD.ParamGet(f"{_PREFERENCES}/{group}")
    return {
        name: (stored.GetBool if isinstance(default, bool) else stored.GetFloat)(name, default)
        for name, default in defaults.items()
    }


def remember(group: str, values: Mapping[str, Any]) -> None:
    stored = FreeCAD.ParamGet(f"{_PREFERENCES}/{group}")
    for name, value in values.items():
        (stored.SetBool if isinstance(value, bool) else stored.SetFloat)(name, value)
