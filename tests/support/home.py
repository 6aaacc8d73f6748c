"""Throw-away FreeCAD user homes, so that nothing here reads or writes the user's own settings."""

from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


def make_home(folder, *, addon=True):
    """Lay out a user home in `folder`, with this checkout linked into Mod unless `addon` is false."""
    (folder / "Mod").mkdir(parents=True, exist_ok=True)
    link = folder / "Mod" / "Spiral"
    if addon and not link.exists():
        link.symlink_to(CHECKOUT, target_is_directory=True)
    return folder


def home_variables(home):
    """The environment variables that confine FreeCAD to `home`."""
    names = ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "FREECAD_USER_TEMP")
    return dict.fromkeys((*names, "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"), str(home))
