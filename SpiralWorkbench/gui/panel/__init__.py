"""The panel: a `Tool` says what to ask, show and do, and `Panel` does the rest for every tool and host."""
