"""The `nlroot` command."""
