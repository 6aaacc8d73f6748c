"""What a panel needs from a tool. Nothing here needs a window."""

from __future__ import annotations

from math import floor, isclose, log10
from typing import Any, ClassVar, NamedTuple, Sequence

from ...document.objects.containers import world_placement
from ...shapes.edges.ends import End
from ...shapes.errors import BlendError
from ..resources import translate
from ..tools.blend.sentence import unit_for
from .fields import Field
from .memory import recall, remember
from .plot import round_steps
from .preview import Handle, Preview, Toggle

_DRAG_DIGITS = 3
_LEAST_VISIBLE = 0.02


class Call(NamedTuple):
    """A call of the macro interface."""

    function: str
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]


class Tool:
    """Holds the user's values and says what they would give. It never changes the document."""

    command: ClassVar[str]  # Names the icon, and the remembered values.
    remembered: ClassVar[tuple[str, ...]] = ()
    has_guides: ClassVar[bool] = False
    recomputes: ClassVar[bool] = True
    selects_result: ClassVar[bool] = False
    # The property behind each field, for tools that make an object. `formulas` may drive some of them.
    property_names: ClassVar[dict[str, str]] = {}
    takes_formula: ClassVar[tuple[str, ...]] = ()

    def __init__(self, needs: Sequence[Any], fields: list[Field], values: dict[str, Any]) -> None:
        self.needs = list(needs)  # The objects without which the panel must close.
        self.document = needs[0].Document
        self.fields = fields
        self.values = values
        self.formulas: dict[str, str] = {}
        self.container: Any = None
        self.edited: Any = None  # The object that is being changed, if any.
        self.replaced: Any = None  # The source that a new object stands in for, which is then hidden.
        self.handles: list[Handle] = []
        self.toggles: list[Toggle] = []
        self.ends: tuple[End, End] | None = None  # For the guides, which also explain a refusal.

    def load(self) -> None:
        """Read the model, at first and whenever it has changed. May raise `BlendError`."""

    def preview(self) -> Preview:
        """Also sets `handles`, `toggles` and `ends`. May raise `BlendError`."""
        raise NotImplementedError

    def call(self) -> Call | None:
        """What makes the previewed curve; None where `properties` do."""
        return None

    def properties(self) -> dict[str, Any]:
        """The values of the edited object's properties that give the previewed curve."""
        return {name: self.values[field] for field, name in self.property_names.items()}

    def set(self, name: str, value: Any) -> None:
        self.values[name] = value

    def shown_values(self) -> dict[str, Any]:
        return self.values

    def idle_fields(self) -> list[str]:
        return [name for name in self.formulas if name not in self.takes_formula]

    def hidden_fields(self) -> list[str]:
        return []

    def matrix(self) -> Any:
        """What takes the preview's coordinates to the world's."""
        return world_placement(self.container).toMatrix()

    def edit(self, obj: Any) -> None:
        self.edited, self.container = obj, obj.getParentGeoFeatureGroup()
        self.formulas = self.saved_formulas()

    def saved_formulas(self) -> dict[str, str]:
        saved = dict(self.edited.ExpressionEngine) if self.edited else {}
        return {field: saved[name] for field, name in self.property_names.items() if name in saved}

    def evaluate_formulas(self) -> None:
        for name in self.formulas.keys() & set(self.takes_formula):
            try:
                self.values[name] = float(self.needs[0].evalExpression(self.formulas[name]))
            except Exception as error:  # FreeCAD raises many kinds, and so does a result that is no number.
                text = translate("Spiral", "The expression {text} has no value now. Change or clear it.")
                raise BlendError(text.format(text=self.formulas[name])) from error

    def assignments(self) -> dict[str, Any]:
        """Those of `properties` that differ from the edited object's."""
        wanted = self.properties() if self.edited else {}
        return {name: value for name, value in wanted.items() if _differs(getattr(self.edited, name), value)}

    def start_from(self, suggestions: Sequence[dict[str, Any]], insist: bool = True) -> None:
        """Take the remembered values if they suit and work, else the first suggestion that works.

        If none does, `insist` raises the refusal; else the panel shows it, with the means to mend it.
        """
        defaults = {**self.values, **suggestions[0]}
        recalled = {**defaults, **recall(self.command, {name: defaults[name] for name in self.remembered})}
        candidates = [{**self.values, **suggestion} for suggestion in suggestions]
        if recalled != defaults and self.suits(recalled, defaults):
            candidates.insert(0, recalled)
        for self.values in candidates:
            try:
                self.preview()
                return
            except BlendError:
                continue
        self.values = defaults
        if insist:
            self.preview()

    def suits(self, recalled: dict[str, Any], suggested: dict[str, Any]) -> bool:
        """Whether remembered values that work would also be no surprise."""
        return True

    def remember(self) -> None:
        remember(self.command, {name: self.values[name] for name in self.remembered})


def round_length(millimetres: float) -> float:
    """The next length down that is a round number in the user's units."""
    unit = unit_for(millimetres).millimetres
    return round_steps(0.0, millimetres / unit * (1 + 1e-9), 3)[-1] * unit


def round_off(millimetres: float, scale: float) -> float:
    """A dragged length, without the digits that are finer than a pixel if `scale` fills the view."""
    return round(millimetres, _DRAG_DIGITS - floor(log10(scale)) - 1)


def is_visible_beside(remembered: float, suggested: float) -> bool:
    """A size from a much smaller part would fit, and look as if the tool had done nothing."""
    return remembered >= _LEAST_VISIBLE * suggested


def _differs(saved: Any, wanted: Any) -> bool:
    if isinstance(wanted, float):
        return not isclose(float(saved), wanted, rel_tol=1e-11, abs_tol=1e-11)
    return bool(saved != wanted)
