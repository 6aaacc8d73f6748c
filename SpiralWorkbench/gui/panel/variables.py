"""Variables that the expression editor stores in a Variable Set, which must outlive its transaction."""

from __future__ import annotations

import FreeCAD
from FreeCAD import DocumentObject

from ..recording import as_source


def known_variables() -> set[tuple[str, str, str]]:
    """Every property of every Variable Set, by the names of document, object and property."""
    return {(each.Document.Name, each.Name, name) for each in _sets() for name in each.PropertiesList}


def lines_that_add(known: set[tuple[str, str, str]]) -> list[str]:
    """Python that makes again the variables which have been added since these were known."""
    lines = []
    for each in _sets():
        source, formulas = as_source(each), dict(each.ExpressionEngine)
        for name in each.PropertiesList:
            if (each.Document.Name, each.Name, name) not in known:
                declared = each.getTypeIdOfProperty(name), name, each.getGroupOfProperty(name)
                lines.append(f"if not hasattr({source}, {name!a}): {source}.addProperty{as_source(declared)}")
                if name in formulas:
                    lines += [
                        f"{source}.setExpression{as_source((name, formulas[name]))}",
                        f"{source}.recompute()",
                    ]
                else:
                    lines.append(f"setattr({source}, {name!a}, {as_source(float(getattr(each, name)))})")
    return lines


def _sets() -> list[DocumentObject]:
    documents = FreeCAD.listDocuments().values()
    return [obj for document in documents for obj in document.Objects if obj.TypeId == "App::VarSet"]
