"""Helpers that tests share. Import them as `from support.<module> import ...`."""
