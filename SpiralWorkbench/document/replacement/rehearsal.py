"""Trying a change on a copy of the document, to learn what it would break.

Undo cannot serve for that: it may be switched off, and a step of ours would end the one that the caller has
open.
"""

from __future__ import annotations

from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Callable, Iterator, TypeVar

import FreeCAD
from FreeCAD import Console

from ...shapes.errors import KERNEL_ERRORS, BlendError, translate
from .formulas import clear_formula, formulas_of

_Result = TypeVar("_Result")
_LISTENERS = ("Console", "ReportOutput", "StatusBar", "NotificationAreaObserver")
_copies: set[str] = set()


def is_rehearsal(document: FreeCAD.Document) -> bool:
    """Whether it is such a copy, where a refusal need not put anything back."""
    return document.Name in _copies


class Rehearsal:
    """Each change that succeeds stays for the next. Objects have the names that they have in the original."""

    def __init__(self, document: FreeCAD.Document, folder: Path) -> None:
        self._folder = folder
        self._copy: FreeCAD.Document | None = None
        self._saves = 0
        self._save(document)

    def attempt(self, change: Callable[[FreeCAD.Document], _Result], is_last: bool = False) -> _Result:
        """Make a change to the copy. If it raises `BlendError`, the copy is as it was before."""
        with _silence():
            self._copy = self._copy or self._load()
            try:
                result = change(self._copy)
            except BlendError:
                self.close()
                raise
            except KERNEL_ERRORS as error:
                self.close()
                text = translate("Spiral", "FreeCAD could not work with these edges ({error}). Check them.")
                raise BlendError(text.format(error=error)) from None
            if not is_last:
                self._save(self._copy)
        return result

    def close(self) -> None:
        if self._copy is not None:
            # FreeCAD 26.3 would go on listing its objects among the users of another document's.
            for obj in self._copy.Objects:
                for path in [path for path, text in formulas_of(obj) if "#" in text]:
                    clear_formula(obj, path)
            name, self._copy = self._copy.Name, None
            with _same_active_document():
                FreeCAD.closeDocument(name)
            _copies.discard(name)

    def _save(self, document: FreeCAD.Document) -> None:
        self._saves += 1
        self._file = self._folder / f"{self._saves}.FCStd"
        try:
            document.saveCopy(str(self._file))
        except (OSError, *KERNEL_ERRORS) as error:
            text = translate(
                "Spiral",
                "The change is first tried on a copy, which could not be saved ({error}). "
                "Make room in the folder for temporary files.",
            )
            raise BlendError(text.format(error=error)) from None

    def _load(self) -> FreeCAD.Document:
        with _same_active_document():
            self._copy = copy = FreeCAD.newDocument("SpiralRehearsal", hidden=True, temp=True)
            _copies.add(copy.Name)
            copy.UndoMode = 0
            copy.load(str(self._file))
        return copy


@contextmanager
def rehearsal_of(document: FreeCAD.Document) -> Iterator[Rehearsal]:
    with TemporaryDirectory(prefix="spiral-") as folder:
        rehearsal = Rehearsal(document, Path(folder))
        try:
            yield rehearsal
        finally:
            rehearsal.close()


@contextmanager
def _same_active_document() -> Iterator[None]:
    active = FreeCAD.ActiveDocument
    try:
        yield
    finally:
        if active is not None:
            FreeCAD.setActiveDocument(active.Name)


@contextmanager
def _silence() -> Iterator[None]:
    """What fails in the copy has not happened to the user's model."""
    with ExitStack() as restore:
        for listener in _LISTENERS:
            for level in ("Msg", "Wrn", "Err"):
                if Console.GetStatus(listener, level):
                    Console.SetStatus(listener, level, False)
                    restore.callback(Console.SetStatus, listener, level, True)
        yield
