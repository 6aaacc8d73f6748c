"""Vectors in space, as the last axis of an array."""

from __future__ import annotations

import numpy as np

from .arrays import Array


def dots(one: Array, other: Array) -> Array:
    """The dot product of each pair."""
    return np.einsum("...x,...x->...", one, other)


def dot_column(one: Array, other: Array) -> Array:
    """The same as a column, ready to scale vectors."""
    return (one * other).sum(axis=-1, keepdims=True)


def norms(vectors: Array) -> Array:
    """The length of each."""
    return np.sqrt(dots(vectors, vectors))


def units(vectors: Array) -> Array:
    """Each at length 1. One of no length stays so."""
    return vectors / np.maximum(np.sqrt(dot_column(vectors, vectors)), 1e-300)
