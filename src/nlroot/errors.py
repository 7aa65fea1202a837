"""The errors that nlroot raises on purpose. Each message names its cause."""


class NlrootError(ValueError):
    """Input that nlroot cannot work with. It is a ValueError, and its message names the cause.

    >>> try:
    ...     unit_root_test([2.5] * 50)
    ... except NlrootError as error:
    ...     print("constant" in str(error))
    True
    """


class ParameterError(NlrootError):
    """A parameter outside its admissible range."""

    def __init__(self, name: str, value: object, allowed: str) -> None:
        super().__init__(name, value, allowed)
        self.name = name
        self.value = value
        self.allowed = allowed

    def __str__(self) -> str:
        return f"{self.name} = {self.value!r} is not admissible; allowed: {self.allowed}"


class ConfigError(NlrootError):
    """A configuration that the workflow cannot run."""


class DataError(NlrootError):
    """A source file that is missing, damaged or not what it should be."""


class SeriesError(NlrootError):
    """A series that cannot be tested or fitted as asked."""


class FileError(NlrootError):
    """A user's file that cannot be read with certainty."""


class ChunkError(NlrootError):
    """A stored simulation that cannot be used."""


def require(condition: bool, name: str, value: object, allowed: str) -> None:
    """Raise a ParameterError about this argument unless the condition holds."""
    if not condition:
        raise ParameterError(name, value, allowed)
