"""Declaring tables and figures. Papers import this package, and neither judge nor render."""
