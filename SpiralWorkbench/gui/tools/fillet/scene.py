"""Fillet's preview: the result, seen through a ghost of the solid whose edges are picked."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Collection, Iterator, Sequence

import FreeCAD
import Part
from FreeCAD import DocumentObject

from ...view.colours import NEW_COLOUR, Colour
from ...view.nodes import coin, coordinates_of, glossy, group_of, node_of
from ...view.overlay import shown_in_scene

_GHOST = "transparency 0.7 diffuseColor ~ ambientColor ~ specularColor ~ emissiveColor ~ shininess ~"
_PLAIN_COLOUR = (0.8, 0.8, 0.85)
_DEFLECTION = 3e-4  # of the mesh, as a fraction of the solid's diagonal


@contextmanager
def ghosted(obj: DocumentObject) -> Iterator[None]:
    """Shows an object faintly, and so that it can be picked. Its saved properties stay as they are."""
    root, faint = obj.ViewObject.RootNode, node_of(coin.SoMaterial, _GHOST)
    faint.setOverride(True)
    with shown_in_scene(obj):
        root.ref()
        root.insertChild(faint, 0)
        try:
            yield
        finally:
            root.removeChild(faint)
            root.unref()


def solid_node(shape: Part.Shape, new: Collection[int], matrix: FreeCAD.Matrix) -> coin.SoNode:
    """A solid, with the faces at these indices in our colour. `matrix` takes it to the world."""
    place = coin.SoMatrixTransform()
    place.matrix.setValue(coin.SbMatrix(*matrix.transposed().A))
    faces, deflection = shape.copy(False).Faces, _DEFLECTION * shape.BoundBox.DiagonalLength
    return group_of(
        place,
        node_of(coin.SoLightModel, "model PHONG"),
        # Behind the ghost where the two coincide, so that the face under the pointer still lights up.
        node_of(coin.SoDepthBuffer, "range 0 1"),
        node_of(coin.SoPolygonOffset, "factor 3 units 3"),
        node_of(coin.SoShapeHints, "vertexOrdering COUNTERCLOCKWISE creaseAngle 0.6"),
        _mesh([face for i, face in enumerate(faces) if i not in new], deflection, _PLAIN_COLOUR),
        _mesh([face for i, face in enumerate(faces) if i in new], deflection, NEW_COLOUR),
    )


def _mesh(faces: Sequence[Part.Face], deflection: float, colour: Colour) -> coin.SoNode:
    points, triangles = Part.Compound(faces).tessellate(deflection) if faces else ([], [])
    corners = [index for triangle in triangles for index in (*triangle, -1)]
    mesh = coin.SoIndexedFaceSet()
    mesh.coordIndex.setValues(0, len(corners), corners)
    return group_of(glossy(colour), coordinates_of(list(map(tuple, points))), mesh)
