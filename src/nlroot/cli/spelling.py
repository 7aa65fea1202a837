"""The library's arguments as the command line spells them."""

import re

_ARGUMENT = re.compile(
    r"\b(?P<name>trend|lags|bootstrap|robust|trim)="
    r'(?:True|"(?P<word>\w+)"|(?P<number>\d\.\d+))'
)


def as_options(text: str) -> str:
    """Rewrite the arguments in a message as options: trend="ct" becomes --trend ct."""
    return _ARGUMENT.sub(_as_option, text)


def _as_option(argument: re.Match[str]) -> str:
    value = argument["word"] or argument["number"]
    if value is None:
        return f"--{argument['name']}"
    return f"--{argument['name']} {value}"
