"""A panel's slow result, handed to the call that OK makes, which would else solve again with no progress."""

from __future__ import annotations

import pickle
from contextlib import contextmanager
from hashlib import blake2b
from typing import Any, Callable, Iterator, TypeVar

from ..solver.numerics.progress import Progress

_T = TypeVar("_T")
_kept: dict[bytes, Any] = {}
_keeping: list[bool] = []


@contextmanager
def keeping_results() -> Iterator[None]:
    """What is solved inside waits for one more call with the very same numbers, or the next such block."""
    _kept.clear()
    _keeping.append(True)
    try:
        yield
    finally:
        _keeping.pop()


def solved_once(solve: Callable[..., _T], numbers: tuple[object, ...], progress: Progress | None) -> _T:
    """`solve(*numbers, progress)`, which must depend on nothing but the numbers."""
    if not (_kept or _keeping):
        return solve(*numbers, progress)
    key = blake2b(pickle.dumps((solve.__name__, numbers))).digest()
    result = _kept.pop(key) if key in _kept else solve(*numbers, progress)
    if _keeping:
        _kept[key] = result
    return result
