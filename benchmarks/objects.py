"""How time and memory grow with the number of blend objects in a document."""

from __future__ import annotations

import multiprocessing
import os
import time
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

import SpiralWorkbench as sw


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def add_blends(document: FreeCAD.Document, count: int) -> list[FreeCAD.DocumentObject]:
    """Blends of all kinds, each between a line and an arc of its own."""
    blends = []
    for i in range(count):
        line, arc = (
            document.addObject("Part::Feature", f"Line{i}"),
            document.addObject("Part::Feature", f"Arc{i}"),
        )
        line.Shape = Part.makeLine(Vector(-50, 0, i), Vector(-10, 0, i))
        arc.Shape = Part.makeCircle(20, Vector(0, 16 + i % 10, i), Vector(0, 0, 1), -30, 60)
        blends.append(sw.make_blend(line, arc))
    document.recompute()
    return blends


def measure(count: int) -> tuple[float, float]:
    """Seconds to recompute all the blends, and the megabytes that they and their edges add."""
    add_blends(FreeCAD.newDocument(), 10)  # so that loading the code is not counted
    before = resident_megabytes()
    document = FreeCAD.newDocument()
    blends = add_blends(document, count)
    times = []
    for _ in range(5):
        for blend in blends:
            blend.touch()
        began = time.process_time()
        document.recompute()
        times.append(time.process_time() - began)
    return min(times), resident_megabytes() - before


def main() -> None:
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as fresh_processes:
        few, many = fresh_processes.map(measure, (100, 1000), chunksize=1)
    for count, (seconds, megabytes) in ((100, few), (1000, many)):
        print(f"{count} blends: {seconds:.3f} s to recompute, {megabytes:.1f} MB added")
    print(f"Ratios: {many[0] / few[0]:.1f} in time, {many[1] / few[1]:.1f} in memory")
