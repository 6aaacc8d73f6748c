"""The one exception that macros need to catch."""


class BlendError(ValueError):
    """A refusal. The message names the cause and the way out, and no document has changed."""
