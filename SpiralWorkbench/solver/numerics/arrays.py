"""The type of numpy's arrays, in a form that Python 3.8 and numpy 1.17 can import."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Union

import numpy as np

if TYPE_CHECKING:
    Array = np.ndarray[Any, np.dtype[Any]]
else:
    Array = np.ndarray

Numbers = Union[Array, float]  # One number for each entry, or one for all.
Complex = Union[Array, complex]
