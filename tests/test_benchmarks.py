"""The benchmarks are too slow for the suite, but a rename must not leave one unable to start."""

import ast
from symtable import symtable

import pytest

from support.home import CHECKOUT


def names_in(module):
    """Read, not imported, since some need a window."""
    path = CHECKOUT / module.replace("support.", "tests.support.").replace(".", "/")
    source = (path / "__init__.py" if path.is_dir() else path.with_suffix(".py")).read_text("utf-8")
    return {*symtable(source, module, "exec").get_identifiers(), *(each.stem for each in path.glob("*"))}


@pytest.mark.parametrize("path", sorted(CHECKOUT.glob("benchmarks/*.py")), ids=lambda path: path.stem)
def test_what_a_benchmark_imports_from_the_project_exists(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("SpiralWorkbench.", "support.")):
            assert {each.name for each in node.names} <= names_in(node.module)
