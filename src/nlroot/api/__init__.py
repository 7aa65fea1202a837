"""The library's public functions, which `nlroot` exports."""
