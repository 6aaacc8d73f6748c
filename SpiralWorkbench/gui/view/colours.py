"""The colours that mean the same in every tool."""

from typing import Tuple

Colour = Tuple[float, float, float]

# Mid tones, which stand out on light and dark grounds alike. The plot and the 3D preview share them.
NEW_COLOUR = (0.96, 0.47, 0.09)
OLD_COLOUR = (0.16, 0.56, 0.93)
CHOSEN_COLOUR = (0.2, 0.8, 0.3)
TROUBLE_COLOUR = (0.95, 0.15, 0.15)  # What a refusal or a warning is about.
