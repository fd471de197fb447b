"""The `joinery` command: arguments, progress and messages."""
