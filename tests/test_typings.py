"""What `typings` tells mypy about FreeCAD is so."""

import ast
from importlib import import_module

import Part
import pytest

from support.home import CHECKOUT

ONLY_FOR_MYPY = {"__getattr__", "__iter__"}


def newer_than_the_host():
    return (
        set()
        if hasattr(Part.Shape, "ElementMap")
        else {"ElementMap", "ElementReverseMap", "Hasher", "findSubShape"}
    )


def classes():
    for path in sorted(CHECKOUT.glob("typings/*.pyi")):
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.ClassDef):
                yield pytest.param(path.stem, node, id=node.name)


@pytest.mark.parametrize(("module", "node"), list(classes()))
def test_a_class_has_the_bases_and_the_members_that_are_declared(doc, module, node):
    # Not every FreeCAD lets a base class be imported, and a property is no member of its class.
    bases = {kind.__name__: kind for each in (Part.Line, Part.Plane) for kind in each.__mro__}
    real = getattr(import_module(module), node.name, None) or bases[node.name]
    assert {base.id for base in node.bases} <= {kind.__name__ for kind in real.__mro__}

    owner = {"Document": doc, "DocumentObject": doc.addObject("App::FeaturePython")}.get(node.name, real)
    names = {each.name for each in node.body if isinstance(each, ast.FunctionDef)}
    names |= {each.target.id for each in node.body if isinstance(each, ast.AnnAssign)}
    assert {name for name in names if not hasattr(owner, name)} <= ONLY_FOR_MYPY | newer_than_the_host()
