"""Making Coin's nodes. `coin` is None where it cannot be loaded."""

from __future__ import annotations

from typing import Sequence

from .colours import Colour

try:
    from pivy import coin
except Exception:  # It may be missing, or built for another Python.
    coin = None


def node_of(kind: type[coin.SoNode], fields: str) -> coin.SoNode:
    """`fields` is in Coin's file syntax, which is read far quicker than pivy finds a field."""
    node = kind()
    node.set(fields)
    return node


def add_children(group: coin.SoGroup, *children: coin.SoNode) -> None:
    for child in children:
        group.addChild(child)


def group_of(*children: coin.SoNode) -> coin.SoSeparator:
    group = coin.SoSeparator()
    add_children(group, *children)
    return group


def coordinates_of(points: Sequence[Sequence[float]]) -> coin.SoCoordinate3:
    coordinates = coin.SoCoordinate3()
    coordinates.point.setValues(0, len(points), points)
    return coordinates


def normals_of(vectors: Sequence[Sequence[float]]) -> coin.SoNormal:
    normals = coin.SoNormal()
    normals.vector.setValues(0, len(vectors), vectors)
    return normals


def paint(colour: Colour) -> coin.SoBaseColor:
    return node_of(coin.SoBaseColor, "rgb {} {} {}".format(*colour))


def glossy(colour: Colour, transparency: float = 0.0) -> coin.SoMaterial:
    fields = "diffuseColor {} {} {} specularColor 0.3 0.3 0.3 shininess 0.5 transparency {}"
    return node_of(coin.SoMaterial, fields.format(*colour, transparency))


def unlit_and_unpickable() -> list[coin.SoNode]:
    """For what follows them in a group."""
    return [node_of(coin.SoPickStyle, "style UNPICKABLE"), node_of(coin.SoLightModel, "model BASE_COLOR")]
