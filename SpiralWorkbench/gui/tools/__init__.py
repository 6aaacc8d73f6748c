"""For each tool: its command, fields, sentence and preview."""
