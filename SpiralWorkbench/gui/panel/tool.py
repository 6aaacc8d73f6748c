"""What a panel needs from a tool. Nothing here needs a window, or numpy: it loads at FreeCAD's start."""

from __future__ import annotations

from math import isclose
from typing import TYPE_CHECKING, Any, Callable, ClassVar, ContextManager, Mapping, NamedTuple, Sequence

import FreeCAD
from FreeCAD import DocumentObject

from ...document.objects.containers import world_placement
from ...shapes.errors import BlendError, translate
from .fields import Field
from .memory import recall, remember

if TYPE_CHECKING:
    from ..view.drawing import Drawing
    from ..view.selection import Selected
    from .preview import Handle, Preview, Toggle

# A length from a part this many times smaller would fit, and look as if the tool had done nothing.
_FAR_SMALLER = 4.0


class Call(NamedTuple):
    """A call of the macro interface."""

    function: str
    arguments: tuple[object, ...]
    keywords: dict[str, Any]


class Alternative(NamedTuple):
    """Another way to finish than OK."""

    label: str
    tip: str
    call: Call


class Tool:
    """Holds the user's values and says what they would give. It never changes the document."""

    command: ClassVar[str]  # Names the icon, and the remembered values.
    remembered: ClassVar[tuple[str, ...]] = ()
    size_field: ClassVar[str | None] = None  # The remembered length that goes with the size of the part.
    has_plot: ClassVar[bool] = True
    in_dialog: ClassVar[bool] = False  # For where something else holds FreeCAD's task view.
    takes_picks: ClassVar[bool] = False  # Whether clicks on the model go to `pick`.
    recomputes: ClassVar[bool] = True
    selects_result: ClassVar[bool] = False
    # The property behind each field, for tools that make an object. `formulas` may drive some of them.
    property_names: ClassVar[dict[str, str]] = {}
    takes_formula: tuple[str, ...] = ()

    def __init__(self, needs: Sequence[DocumentObject], fields: list[Field], values: dict[str, Any]) -> None:
        self.needs = list(needs)  # The objects without which the panel must close.
        document = needs[0].Document if needs else FreeCAD.ActiveDocument
        assert document is not None  # No command is offered without one.
        self.document = document
        self.fields = fields
        self.values = values
        self.formulas: dict[str, str] = {}
        self.container: DocumentObject | None = None
        self.edited: DocumentObject | None = None  # The object that is being changed, if any.
        self.replaced: DocumentObject | None = (
            None  # The source that a new object stands in for, which is then hidden.
        )
        self.focus: str | None = None  # A number field that is to take the keyboard, once it is shown.
        self.handles: list[Handle] = []
        self.toggles: list[Toggle] = []
        # Slow work calls this often with the fraction that is done. The panel may end the work by raising.
        self.progress: Callable[[float], None] = lambda _fraction: None
        self._part_size: dict[str, float] = {}

    def load(self) -> None:
        """Read the model, at first and whenever it has changed. May raise `BlendError`."""

    def preview(self) -> Preview:
        """Also sets `handles` and `toggles`. May raise `BlendError`."""
        raise NotImplementedError

    def draw(self, drawing: Drawing, layers: Mapping[str, bool]) -> None:
        """Add to the 3D view what the preview's curves do not show. It is called after a refusal too."""

    def hidden_objects(self) -> list[DocumentObject]:
        """Those that would be in the preview's way."""
        return [self.edited] if self.edited else []

    def scene_changes(self) -> list[ContextManager[object]]:
        """Context managers that change how the model is drawn while the panel is open."""
        return []

    def pick(self, item: Selected) -> None:
        """Take a click on the model."""

    def alternative(self) -> Alternative | None:
        """A dialog's button beside OK."""
        return None

    def call(self) -> Call | None:
        """What makes the previewed curve; None where `properties` do."""
        return None

    def properties(self) -> dict[str, object]:
        """The values of the edited object's properties that give the previewed curve."""
        return {name: self.values[field] for field, name in self.property_names.items()}

    def set(self, name: str, value: object) -> None:
        self.values[name] = value

    def shown_values(self) -> dict[str, object]:
        return self.values

    def idle_fields(self) -> list[str]:
        return [name for name in self.formulas if name not in self.takes_formula]

    def hidden_fields(self) -> list[str]:
        return []

    def labels(self) -> dict[str, str]:
        """For the fields whose labels change."""
        return {}

    def matrix(self) -> FreeCAD.Matrix:
        """What takes the preview's coordinates to the world's."""
        return world_placement(self.container).toMatrix()

    def edit(self, obj: DocumentObject) -> None:
        """Start on an object that is to be changed."""
        self.edited, self.container = obj, obj.getParentGeoFeatureGroup()
        self.formulas = self.saved_formulas()
        self.load()

    def other_than(self, defaults: Mapping[str, object]) -> dict[str, object]:
        """Those of the named values that a call must state."""
        return {name: self.values[name] for name, default in defaults.items() if self.values[name] != default}

    def formula_properties(self) -> dict[str, str]:
        """Like `property_names`, for a tool that has more of them as it is used."""
        return self.property_names

    def saved_formulas(self) -> dict[str, str]:
        saved = dict(self.edited.ExpressionEngine) if self.edited else {}
        return {field: saved[name] for field, name in self.formula_properties().items() if name in saved}

    def evaluate_formulas(self) -> None:
        for name in self.formulas.keys() & set(self.takes_formula):
            try:
                self.set(name, float(self.needs[0].evalExpression(self.formulas[name])))
            except Exception as error:  # FreeCAD raises many kinds, and so does a result that is no number.
                text = translate("Spiral", "The expression {text} has no value now. Change or clear it.")
                raise BlendError(text.format(text=self.formulas[name])) from error

    def assignments(self) -> dict[str, object]:
        """Those of `properties` that differ from the edited object's."""
        wanted = self.properties() if self.edited else {}
        return {
            name: value for name, value in wanted.items() if _differs(getattr(self.edited, name, None), value)
        }

    def start_from(self, suggestions: Sequence[dict[str, Any]], insist: bool = True) -> None:
        """Take the remembered values if they suit and work, else the first suggestion that works.

        If none does, `insist` raises the refusal; else the panel shows it, with the means to mend it.
        """
        defaults = {**self.values, **suggestions[0]}
        recalled = {**defaults, **recall(self.command, {name: defaults[name] for name in self.remembered})}
        if self.size_field:
            suggested = defaults[self.size_field]
            self._part_size = {"part_size": float(suggested)}
            if _FAR_SMALLER * recall(self.command, {"part_size": 0.0})["part_size"] < suggested:
                recalled[self.size_field] = suggested
        candidates = [{**self.values, **suggestion} for suggestion in suggestions]
        if recalled != defaults and self.suits(recalled, defaults):
            candidates.insert(0, recalled)
        for self.values in candidates:
            if self.works():
                return
        self.values = defaults
        if insist:
            self.preview()

    def works(self) -> bool:
        """Whether the values give a result. It is asked before the panel opens, where nothing can cancel."""
        try:
            self.preview()
        except BlendError:
            return False
        return True

    def suits(self, recalled: dict[str, Any], suggested: dict[str, Any]) -> bool:
        """Whether remembered values that work would also be no surprise."""
        return True

    def busy_text(self) -> str:
        """What the status bar says after OK, if the work will hold up the window."""
        return ""

    def remember(self) -> None:
        """Keep what was typed. An expression's value belongs to its own model."""
        typed = {name: self.values[name] for name in self.remembered if name not in self.formulas}
        if self.size_field in typed and not self._part_size:
            del typed[self.size_field]
        remember(self.command, {**typed, **(self._part_size if self.size_field in typed else {})})


def _differs(saved: Any, wanted: object) -> bool:
    if isinstance(wanted, float) and saved is not None:
        # Less is rounding, such as of a blend's fractions to twelve digits.
        return not isclose(float(saved), wanted, rel_tol=1e-11, abs_tol=1e-11)
    return bool(saved != wanted)
