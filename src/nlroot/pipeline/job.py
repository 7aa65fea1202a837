"""What all jobs share: an identity, which they never outlive."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from nlroot.fingerprint import EditedError, fingerprint, require_unchanged


class Job:
    """A frozen dataclass of all that the work depends on. `work` takes the outputs by name."""

    @cached_property
    def identity(self) -> str:
        return fingerprint(self)

    def run(self, **outputs: str) -> None:
        with self._as_planned(outputs):
            self.work(**outputs)  # type: ignore[attr-defined]

    def __getstate__(self) -> dict[str, object]:
        """The identity goes along to the process that does the work, which checks it."""
        return {"identity": self.identity, **vars(self)}

    @contextmanager
    def _as_planned(self, outputs: dict[str, str]) -> Iterator[None]:
        require_unchanged(self.identity, self)
        yield
        try:
            require_unchanged(self.identity, self)
        except EditedError:
            for path in outputs.values():
                Path(path).unlink(missing_ok=True)
            raise
