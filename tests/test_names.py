"""Names and docstrings that a reader of the source can rely on, beyond what ruff checks."""

import ast
from itertools import pairwise

from checkout import ROOT

SOURCE = ROOT / "src/nlroot"
MODULES = {
    path.relative_to(SOURCE).as_posix(): ast.parse(path.read_text("utf-8"))
    for path in SOURCE.rglob("*.py")
}


def defined_name(statement):
    """Return the name that a class or a plain assignment defines, or an empty one."""
    if isinstance(statement, ast.ClassDef):
        return statement.name
    if isinstance(statement, ast.Assign):
        return getattr(statement.targets[0], "id", "")
    if isinstance(statement, ast.AnnAssign):
        return statement.target.id
    return ""


def test_no_type_name_has_two_meanings():
    homes = {}
    for module, tree in MODULES.items():
        for statement in tree.body:
            name = defined_name(statement).lstrip("_")
            if name[:1].isupper() and not name.isupper():
                homes.setdefault(name, []).append(module)
    assert homes["Cell"] == ["replication/exhibits/cells.py"]
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}


def test_every_public_constant_and_type_has_a_docstring():
    bare = []
    for module, tree in MODULES.items():
        for statement, following in pairwise([*tree.body, None]):
            name = defined_name(statement)
            if isinstance(statement, ast.ClassDef) or not name or name.startswith("_"):
                continue
            if not (isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)):
                bare.append(f"{module}: {name}")
    assert bare == []
