"""Rendering: LaTeX, charts, HTML, Markdown and the terminal. It knows no paper."""
