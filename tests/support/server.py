"""The half of `support.process` that runs inside FreeCAD."""

import ast
import faulthandler
import inspect
import os
import sys
import traceback
from functools import lru_cache
from multiprocessing.connection import Connection
from pathlib import Path
from types import ModuleType

import FreeCAD

NAMESPACE = {"App": FreeCAD, "FreeCAD": FreeCAD}


def serve(descriptor):
    faulthandler.enable(2)
    connection = Connection(descriptor)
    if FreeCAD.GuiUp:
        from support.ui import shared_ui

        shared_ui().when_idle(lambda: connection.poll() and answer(connection))
    else:
        while True:
            answer(connection)


def answer(connection):
    try:
        action, *arguments = connection.recv()
    except EOFError:
        os._exit(0)
    try:
        value = {"run": run, "call": call}[action](*arguments)
        sys.stdout.flush()
        connection.send((None, value))
    except BaseException:  # pytest's own failures are not Exceptions.
        connection.send((traceback.format_exc(), None))


def run(source):
    module = ast.parse(source)
    last = module.body.pop().value if isinstance(module.body[-1], ast.Expr) else None
    exec(compile(module, "<test>", "exec"), NAMESPACE)
    return last and eval(compile(ast.Expression(last), "<test>", "eval"), NAMESPACE)


def call(path, name, arguments, keywords):
    function = inspect.unwrap(getattr(load(path), name))
    signature = inspect.signature(function)
    missing = set(signature.parameters) - set(signature.bind_partial(*arguments, **keywords).arguments)
    if "doc" in missing:
        keywords["doc"] = FreeCAD.newDocument("Test")
        keywords["doc"].UndoMode = 1
    if "ui" in missing:
        from support.ui import shared_ui

        keywords["ui"] = shared_ui()
    return function(*arguments, **keywords)


@lru_cache(maxsize=None)
def load(path):
    """Import a test file with pytest's rewriting, so that a failed assert shows its values."""
    from _pytest.assertion.rewrite import rewrite_asserts

    source = Path(path).read_bytes()
    tree = ast.parse(source, path)
    rewrite_asserts(tree, source, path)
    module = ModuleType(f"remote_{Path(path).stem}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    exec(compile(tree, path, "exec"), module.__dict__)
    return module
