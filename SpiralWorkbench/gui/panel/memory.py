"""Last-used values, kept in FreeCAD's preferences."""

from __future__ import annotations

from typing import Any, Mapping

import FreeCAD

_PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Spiral"


def recall(group: str, defaults: Mapping[str, float]) -> dict[str, Any]:
    """Each value is a bool or a number. All numbers are stored as floats."""
    stored = FreeCAD.ParamGet(f"{_PREFERENCES}/{group}")

    def read(name: str, default: float) -> float:
        if isinstance(default, bool):
            return stored.GetBool(name, default)
        value = stored.GetFloat(name, default)
        return int(value) if isinstance(default, int) and value.is_integer() else value

    return {name: read(name, default) for name, default in defaults.items()}


def remember(group: str, values: Mapping[str, object]) -> None:
    stored = FreeCAD.ParamGet(f"{_PREFERENCES}/{group}")
    for name, value in values.items():
        (stored.SetBool if isinstance(value, bool) else stored.SetFloat)(name, value)
