"""The solver's refusals in the user's language. The solver itself cannot reach FreeCAD's translator."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

from ..solver.errors import SolverError
from .errors import BlendError, translate


def translated(error: Exception) -> BlendError:
    """The refusal to raise for an error of the solver or the kernel."""
    if isinstance(error, SolverError):
        return BlendError(translate("Spiral", error.text).format(**error.values))
    return BlendError(str(error))


@contextmanager
def refusing() -> Iterator[None]:
    """Turn the solver's refusals into `BlendError`."""
    try:
        yield
    except SolverError as error:
        raise translated(error) from None
