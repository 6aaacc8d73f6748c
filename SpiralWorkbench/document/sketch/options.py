"""Setting a live curve's options. One that is shared or is an expression lives in a property of the sketch.

FreeCAD then keeps the expression linked, and shows it in the property editor. The marker keeps the last
value as well, for a copy that lands where the property is missing.
"""

from __future__ import annotations

import re
from itertools import count
from numbers import Real
from typing import Any, Mapping, Sequence

import Part
from FreeCAD import DocumentObject, Units

from ...shapes.errors import BlendError, translate
from .draft import Draft, Setting
from .kinds import Option
from .writing import own_properties, remove_property

LENGTH, NUMBER = "App::PropertyLength", "App::PropertyFloat"


def add_curve(draft: Draft, kind: str) -> int:
    """A live curve that has yet to get its options, its ties and its shape."""
    index = draft.add_geometry(Part.BSplineCurve())
    draft.mark(index, kind=kind)
    return index


def set_options(draft: Draft, curves: Sequence[int], given: Mapping[str, Any]) -> None:
    """Give curves of one kind these options. Text is an expression, where the option takes one."""
    kind = draft.kind(curves[0])
    for name in given.keys() - kind.options.keys():
        text = translate("Spiral", "A {kind} in a sketch has no option {name}. It has {names}.")
        raise BlendError(text.format(kind=kind.name, name=repr(name), names=", ".join(kind.options)))
    expressions = {
        name: value.strip().lstrip("=")
        for name, value in given.items()
        if isinstance(value, str) and kind.options[name].property_type
    }
    values = dict(given)
    for name, expression in expressions.items():
        values[name] = _evaluate(draft.sketch, name, kind.options[name], expression)
    for index in curves:
        kind.check(**(values if len(values) == len(kind.options) else {**draft.options(index), **values}))
    for name, value in values.items():
        option, holder = kind.options[name], None
        if option.shared or name in expressions:
            holder = _holder_for(draft, curves, name)
            draft.settings[holder] = Setting(option.property_type, float(value), expressions.get(name))
        for index in curves:
            draft.mark(index, **{name: option.type(value), f"{name}_in": holder})


def holder_of(draft: Draft, index: int, name: str) -> str | None:
    """The name of the sketch's property that holds this option."""
    return draft.markers[index].get(f"{name}_in")


def sharing(draft: Draft, index: int, name: str) -> list[int]:
    """The curves that have this option from the same property as this one, itself included."""
    holder = holder_of(draft, index, name)
    return [each for each in draft.markers if holder_of(draft, each, name) == holder] if holder else [index]


def expressions_of(draft: Draft, index: int) -> dict[str, str]:
    """By the name of the option."""
    holders = {name: holder_of(draft, index, name) for name in draft.kind(index).options}
    bound = dict(draft.sketch.ExpressionEngine) if any(holders.values()) else {}
    return {name: bound[holder] for name, holder in holders.items() if holder in bound}


def expressions_by_path(sketch: DocumentObject) -> dict[str, str]:
    """Without the dot that FreeCAD puts before some paths."""
    return {path.lstrip("."): text for path, text in sketch.ExpressionEngine}


def evaluate_expressions(sketch: DocumentObject) -> None:
    """Edit mode may solve without recomputing, which would leave them behind the dimensions they name."""
    for name, expression in sketch.ExpressionEngine:
        if hasattr(sketch, name) and name in own_properties(sketch):
            try:
                value = float(sketch.evalExpression(expression))
            except Exception:  # The next recompute reports it.
                continue
            if value != float(getattr(sketch, name)):
                setattr(sketch, name, value)


def remove_unused_properties(draft: Draft, candidates: set[str]) -> None:
    """Of those that once held an option. One that an expression names is the user's now."""
    sketch = draft.sketch
    for name in candidates - holders_in(draft):
        if hasattr(sketch, name) and not is_named_by_expression(sketch, name):
            remove_property(sketch, name)


def is_named_by_expression(sketch: DocumentObject, path: str) -> bool:
    """Whether an expression or a spreadsheet's cell refers to this property or constraint of the sketch."""
    texts = [text for obj in (sketch, *sketch.InList) for _, text in obj.ExpressionEngine]
    texts += [obj.cells.Content for obj in sketch.InList if obj.TypeId == "Spreadsheet::Sheet"]
    return any(re.search(rf"\b{re.escape(path)}(?!\w)", text) for text in texts)


def holders_in(draft: Draft) -> set[str]:
    return {
        value for fields in draft.markers.values() for key, value in fields.items() if key.endswith("_in")
    }


def _holder_for(draft: Draft, curves: Sequence[int], name: str) -> str:
    """One of their own if no other curve has it, so that what refers to it goes on doing so."""
    for index in curves:
        holder = holder_of(draft, index, name)
        if holder and set(sharing(draft, index, name)) <= set(curves):
            return holder
    return new_holder(draft, draft.kinds[curves[0]], name)


def new_holder(draft: Draft, kind: str, name: str) -> str:
    """CornerRadius, then CornerRadius2 and so on."""
    stem, taken = kind.title() + name.title(), holders_in(draft) | draft.settings.keys()
    names = (stem + (str(number) if number > 1 else "") for number in count(1))
    return next(each for each in names if each not in taken and not hasattr(draft.sketch, each))


def _evaluate(sketch: DocumentObject, name: str, option: Option, expression: str) -> float:
    try:
        value = sketch.evalExpression(expression)
    except Exception as error:  # FreeCAD raises a different type for each cause.
        cause = error.args[0].get("sErrMsg") if error.args and isinstance(error.args[0], dict) else error
        text = translate("Spiral", "The expression {expression} for the {name} has no value: {error}")
        raise BlendError(text.format(expression=repr(expression), name=name, error=cause)) from None
    units = (Units.Unit(), Units.Length) if option.property_type == LENGTH else (Units.Unit(),)
    if isinstance(value, Real) or (isinstance(value, Units.Quantity) and value.Unit in units):
        return float(value)
    text = translate("Spiral", "The expression {expression} gives {value}, which cannot be a {name}.")
    raise BlendError(text.format(expression=repr(expression), value=value, name=name))
