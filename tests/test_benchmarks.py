"""The benchmarks are too slow for the suite, but a rename must not leave one unable to start."""

import ast
from importlib import import_module

import pytest

from support.home import CHECKOUT


@pytest.mark.parametrize("path", sorted(CHECKOUT.glob("benchmarks/*.py")), ids=lambda path: path.stem)
def test_what_a_benchmark_imports_from_the_project_exists(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("SpiralWorkbench", "support.")):
            assert [
                each.name for each in node.names if not hasattr(import_module(node.module), each.name)
            ] == []
