"""Proxies that keep nothing of their own in a file."""

from __future__ import annotations


class Stateless:
    """FreeCAD 1.0 calls the first pair of methods, and 0.20 the second."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads
