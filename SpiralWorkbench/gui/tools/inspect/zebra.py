"""Zebra stripes: the solid as a mirror under a row of tube lights that moves with the view.

A stripe breaks at a sharp edge, has a kink where the curvature jumps, and runs smoothly across a G2 seam.
"""

from __future__ import annotations

from math import cos, radians, sin
from typing import Sequence

import Part

from ....shapes.errors import KERNEL_ERRORS
from ....shapes.faces.jets import FaceReader
from ....shapes.inspect.folds import fold_of
from ....solver.numerics.progress import Progress
from ...view.nodes import coin, group_of, normals_of

# The mesh's deflection, as a fraction of the size. A coarser one would put kinks of its own into the stripes.
_FINENESS = 4e-5
# mm. FreeCAD takes its angular deflection from the linear one, so a small shape would be meshed for minutes.
_MESHED_SIZE = 400.0
# Times the deflection. The mesher crowds a fold with 60,000 points, where stripes mean nothing anyway.
_COARSER_IF_FOLDED = 20
# A pole or a fold has no normal, so it is read a fraction of the way to the middle.
_INWARD = (1e-6, 1e-3, 0.1)

# Reflections are those of a wide lens whatever the camera, so that flat faces show stripes at any zoom.
_VERTEX_SHADER = """
varying vec3 normal, place;
void main() {
    normal = gl_NormalMatrix * gl_Normal;
    gl_Position = ftransform();
    place = gl_Position.xyw * vec3(gl_ProjectionMatrix[1][1] / gl_ProjectionMatrix[0][0], 1.0, -1.0);
}
"""
_FRAGMENT_SHADER = """
varying vec3 normal, place;
uniform vec3 lights;  // the direction across them in the view, and how closely they stand
void main() {
    vec3 unit = normalize(normal);
    float across = dot(reflect(normalize(place), unit).xy, lights.xy);
    float wave = sin(lights.z * asin(clamp(across, -1.0, 1.0)));
    float blur = fwidth(wave) + 1e-4;
    float light = mix(0.08, 0.66 + 0.3 * abs(unit.z), smoothstep(-blur, blur, wave));
    gl_FragColor = vec4(light, light, light, 1.0);
}
"""


class Stripes:
    """The shader, whose stripes can be changed while they are on show."""

    def __init__(self) -> None:
        self.program = coin.SoShaderProgram()
        vertex, fragment = coin.SoVertexShader(), coin.SoFragmentShader()
        self._lights = coin.SoShaderParameter3f()
        self._lights.name = "lights"
        fragment.parameter.set1Value(0, self._lights)
        for index, (shader, source) in enumerate(((vertex, _VERTEX_SHADER), (fragment, _FRAGMENT_SHADER))):
            shader.set("sourceType GLSL_PROGRAM")
            shader.sourceProgram = source
            self.program.shaderObject.set1Value(index, shader)

    def set(self, width: float, direction: float) -> None:
        """Both in degrees: the angle that one light takes up, and how far the lights lean from upright."""
        self._lights.value.setValue(cos(radians(direction)), sin(radians(direction)), 180 / width)


def zebra_node(shapes: Sequence[Part.Shape], stripes: Stripes, progress: Progress) -> coin.SoNode:
    """A Coin node that draws the shapes striped."""
    whole = Part.Compound(list(shapes)).copy()  # Meshing the originals would change how they are drawn.
    scale = _MESHED_SIZE / whole.BoundBox.DiagonalLength
    whole.scale(scale)
    faces, back = whole.Faces, coin.SoScale()
    back.scaleFactor = (1 / scale,) * 3
    lit = coin.SoLightModel()  # Coin sends no normals for the unlit overlay.
    node = group_of(back, lit, stripes.program)
    for done, face in enumerate(faces):
        progress(done / len(faces))
        if mesh := _mesh(face, _FINENESS * _MESHED_SIZE):
            node.addChild(mesh)
    return node


def _mesh(face: Part.Face, deflection: float) -> coin.SoNode | None:
    """The face's triangles, with the surface's own normals.

    `tessellate` renumbers the points, while the Inventor text keeps them in the order of `getUVNodes`.
    """
    # `tessellate` also limits the angle, and where a Thickness nearly folds that takes half a minute.
    if isinstance(face.Surface, Part.OffsetSurface):
        text = face.writeInventor(Mode=0, Deviation=deflection * (_COARSER_IF_FOLDED if fold_of(face) else 1))
    else:
        face.tessellate(deflection)
        # Asked for a coarser mesh, it keeps the one that is there.
        text = face.writeInventor(Mode=0, Deviation=10 * deflection)
    if not face.getUVNodes():
        return None
    source = coin.SoInput()
    source.setBuffer(text)
    mesh = coin.SoDB.readAll(source)
    reader = FaceReader(face)
    sign = -1.0 if face.Orientation == "Reversed" else 1.0
    mesh.insertChild(normals_of([_normal(reader, sign, *place) for place in face.getUVNodes()]), 0)
    return mesh


def _normal(reader: FaceReader, sign: float, u: float, v: float) -> tuple[float, ...]:
    """From the surface, since `normalAt` copies an offset one at every call."""
    (u0, v0), surface = reader.middle, reader.surface
    for inward in _INWARD:
        try:
            normal = surface.normal(u + inward * (u0 - u), v + inward * (v0 - v))
        except (RuntimeError, *KERNEL_ERRORS):
            continue
        return sign * normal.x, sign * normal.y, sign * normal.z
    return 0.0, 0.0, 1.0
