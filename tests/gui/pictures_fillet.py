"""The picture of Fillet. `scripts/screenshots` runs this; a run of the tests does not."""

from support.bodies import look_from_corner, name_at
from support.kernel import add_shape
from support.panels import open_panel
from support.parts import slab
from support.pictures import picture
from support.window import in_window


@in_window
def picture_fillet(ui):
    with picture(ui, "fillet") as doc:
        pad = add_shape(doc, "Pad", slab(60, 44, 14, 10))
        doc.recompute()
        look_from_corner(ui, 0.9)
        panel = open_panel(ui, "Spiral_Fillet", (pad, name_at(pad, "Face", 30, 22, 14)))
        panel.enter("size", "5 mm")
