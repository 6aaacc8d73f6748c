"""What a user should know about a profile or a curve, though it is no reason to refuse it."""

from __future__ import annotations

from typing import Iterator, NamedTuple, Sequence

import FreeCAD
from FreeCAD import Vector

from ..errors import translate
from .connections import crowds_of
from .ends import describe_point
from .steps import Contour, Flaw

# Ends nearer than this fraction of their path's length were probably meant to meet.
_MEANT_TO_CLOSE = 0.05


class Remark(NamedTuple):
    """One finding: its kind, a sentence, the places with the worst first, and the worst one's size in mm.

    The kinds are "gap", "tight", "overlap", "faceted", "crossing", "warped", "open", "doubled" and
    "swallowed".
    """

    kind: str
    text: str
    points: list[Vector]
    size: float

    @property
    def is_warning(self) -> bool:
        """Whether the result may not be what was meant."""
        return self.kind not in ("warped", "open", "doubled", "swallowed")


def print_remark(remark: Remark, subject: str = "Smooth") -> None:
    """Write it in the Report view."""
    write = FreeCAD.Console.PrintWarning if remark.is_warning else FreeCAD.Console.PrintMessage
    write(f"{subject}: {remark.text}\n")


def on_flaws(flaws: Sequence[Flaw], reach: float) -> Iterator[Remark]:
    """Flaws within reach of each other count as one."""
    places = crowds_of(flaws, [flaw.point for flaw in flaws], reach)
    worst = sorted((max(each, key=lambda f: f.size) for each in places), key=lambda f: -f.size)
    if len(worst) == 1:
        text = translate("Spiral", "A sliver or gap of {size} mm at {point} was swallowed.")
    else:
        text = translate(
            "Spiral", "{count} slivers or gaps were swallowed, the largest of {size} mm at {point}."
        )
    yield from remarks_at("swallowed", text, worst)


def on_doubles(doubled: Sequence[Flaw]) -> Iterator[Remark]:
    """The longest comes first."""
    if len(doubled) == 1:
        text = translate("Spiral", "An edge was drawn twice for {size} mm at {point}, and is taken once.")
    else:
        text = translate(
            "Spiral",
            "{count} edges were drawn twice and are taken once, the longest of {size} mm at {point}.",
        )
    yield from remarks_at("doubled", text, sorted(doubled, key=lambda flaw: -flaw.size))


def on_crossings(points: Sequence[Vector]) -> Iterator[Remark]:
    """Of a closed curve."""
    text = translate(
        "Spiral", "It crosses itself at {point}, so it cannot be padded. Check the order of the points there."
    )
    yield from remarks_at("crossing", text, [Flaw(point, 0.0) for point in points])


def on_warped_loop() -> Iterator[Remark]:
    """Of a closed curve in space, which may have been meant to be flat."""
    text = translate("Spiral", "It lies in no plane, so it can be swept along but not padded.")
    yield Remark("warped", text, [], 0.0)


def on_open_paths(paths: Sequence[Contour]) -> Iterator[Remark]:
    """A gap may also lie between two paths, so each loose end is measured to the nearest other."""
    paths = [path for path in paths if not path.closed]
    ends = [end.point for path in paths for end in (path.steps[0].start, path.steps[-1].end)]
    if not ends:
        return
    reach = _MEANT_TO_CLOSE * sum(step.track.length for path in paths for step in path.steps) / len(paths)
    crowds = crowds_of(ends, ends, reach)
    gaps = [Flaw(first, min(map(first.distanceToPoint, others))) for first, *others in crowds if others]
    if len(gaps) == 1:
        text = translate("Spiral", "It is open: there is a gap of {size} mm at {point}.")
    else:
        text = translate("Spiral", "It is open: there are {count} gaps, the least of {size} mm at {point}.")
    yield from remarks_at("gap", text, sorted(gaps, key=lambda gap: gap.size))
    if not gaps:
        text = translate("Spiral", "It is open, from {start} to {end}.")
        sentence = text.format(start=describe_point(ends[0]), end=describe_point(ends[1]))
        yield Remark("open", sentence, ends, ends[0].distanceToPoint(ends[1]))


def on_overlaps(points: Sequence[Vector]) -> Iterator[Remark]:
    """Each face is sound, but a Pad needs outlines that keep apart."""
    text = translate(
        "Spiral", "Two of its faces touch or overlap at {point}. Fuse them first to pad them as one."
    )
    yield from remarks_at("overlap", text, [Flaw(point, 0.0) for point in points])


def remarks_at(kind: str, text: str, places: Sequence[Flaw]) -> Iterator[Remark]:
    """One about the first of the places, or none if there are none."""
    if places:
        point, size, _ = places[0]
        figure = f"{float(f'{size:.2g}'):f}".rstrip("0").rstrip(".") if size >= 1e-6 else f"{size:.1g}"
        sentence = text.format(count=len(places), size=figure, point=describe_point(point))
        yield Remark(kind, sentence, [place.point for place in places], size)
