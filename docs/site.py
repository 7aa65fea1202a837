"""Hooks for `make docs`. The pages are written for the repository; the site needs no network."""

import html
import re
from pathlib import Path
from typing import Any

from latex2mathml.converter import convert
from mkdocs.structure.files import File, Files

_ROOT = Path(__file__).parents[1]
_OUTSIDE = re.compile(r"\]\(\.\./([^)#]+)\)")
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_files(files: Files, config: Any) -> None:
    """Make the README the first page, and copy the repository's files that pages link to."""
    readme = (_ROOT / "README.md").read_text("utf-8")
    readme = re.sub(r"\]\((?!docs/|#|\w+:)", "](../", readme)
    pages = [re.sub(r'(\]\(|src=")docs/', r"\1", readme)]
    files.append(File.generated(config, "index.md", content=pages[0]))
    pages += [page.read_text("utf-8") for page in (_ROOT / "docs").glob("*.md")]
    linked = set()
    for page in pages:
        linked.update(_OUTSIDE.findall(page))
    for path in linked:
        files.append(File.generated(config, _copy(path), abs_src_path=str(_ROOT / path)))


def on_page_markdown(markdown: str, **_: Any) -> str:
    """Point the links that leave the docs at those copies."""
    return _OUTSIDE.sub(lambda link: f"]({_copy(link[1])})", markdown)


def on_page_content(content: str, **_: Any) -> str:
    """Turn formulas into MathML, which browsers set by themselves."""

    def mathml(found: re.Match[str]) -> str:
        return convert(html.unescape(found[2]), display="block" if found[1] == "div" else "inline")

    return _FORMULA.sub(mathml, content)


def _copy(path: str) -> str:
    return f"files/{path}" if path.endswith(".csv") else f"files/{path}.txt"
