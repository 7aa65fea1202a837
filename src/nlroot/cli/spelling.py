"""The library's arguments as the command line spells them."""

import re

_ARGUMENT = re.compile(r'\b(trend|lags|bootstrap|robust|trim)=(?:True|"(\w+)"|(\d\.\d+))')


def as_options(text: str) -> str:
    return _ARGUMENT.sub(
        lambda found: " ".join(filter(None, [f"--{found[1]}", *found.groups()[1:]])), text
    )
