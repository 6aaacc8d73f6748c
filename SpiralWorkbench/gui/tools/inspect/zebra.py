"""Zebra stripes: the solid as a mirror under a row of tube lights that moves with the view.

A stripe breaks at a sharp edge, has a kink where the curvature jumps, and runs smoothly across a G2 seam.
"""

from __future__ import annotations

from typing import Any, Callable, Sequence

import Part

from ...view.overlay import coin

# The mesh's deflection, as a share of the size. A coarser one would put kinks of its own into the stripes.
_FINENESS = 4e-5
_INWARD = 1e-6  # a pole has no normal, so it is read this share of the way to the face's middle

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
void main() {
    vec3 unit = normalize(normal);
    float wave = sin(26.0 * asin(clamp(reflect(normalize(place), unit).x, -1.0, 1.0)));
    float blur = fwidth(wave) + 1e-4;
    float light = mix(0.08, 0.66 + 0.3 * abs(unit.z), smoothstep(-blur, blur, wave));
    gl_FragColor = vec4(light, light, light, 1.0);
}
"""


def zebra_node(shapes: Sequence[Part.Shape], progress: Callable[[float], None]) -> Any:
    """A Coin node that draws the shapes striped."""
    whole = Part.Compound(list(shapes)).copy()  # Meshing the originals would change how they are drawn.
    size, faces = whole.BoundBox.DiagonalLength, whole.Faces
    node = coin.SoSeparator()
    node.addChild(coin.SoLightModel())  # Coin sends no normals for the unlit overlay.
    node.addChild(_stripes())
    for done, face in enumerate(faces):
        progress(done / len(faces))
        if mesh := _mesh(face, _FINENESS * size):
            node.addChild(mesh)
    return node


def _stripes() -> Any:
    vertex, fragment, program = coin.SoVertexShader(), coin.SoFragmentShader(), coin.SoShaderProgram()
    for index, (shader, source) in enumerate(((vertex, _VERTEX_SHADER), (fragment, _FRAGMENT_SHADER))):
        shader.set("sourceType GLSL_PROGRAM")
        shader.sourceProgram = source
        program.shaderObject.set1Value(index, shader)
    return program


def _mesh(face: Part.Face, deflection: float) -> Any:
    """The face's triangles, with the surface's own normals.

    `tessellate` renumbers the points, while the Inventor text keeps them in the order of `getUVNodes`.
    """
    if not face.tessellate(deflection)[1]:
        return None
    source, text = coin.SoInput(), face.writeInventor(Mode=0, Deviation=10 * deflection)
    source.setBuffer(text)
    mesh = coin.SoDB.readAll(source)
    u0, u1, v0, v1 = face.ParameterRange
    places = (
        (u + _INWARD * ((u0 + u1) / 2 - u), v + _INWARD * ((v0 + v1) / 2 - v)) for u, v in face.getUVNodes()
    )
    vectors = [(each.x, each.y, each.z) for each in (face.normalAt(*place) for place in places)]
    normals = coin.SoNormal()
    normals.vector.setValues(0, len(vectors), vectors)
    mesh.insertChild(normals, 0)
    return mesh
