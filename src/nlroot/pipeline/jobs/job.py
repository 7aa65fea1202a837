"""What all jobs share: an identity, which they never outlive."""

from functools import cached_property
from pathlib import Path

from nlroot.fingerprint import EditedError, fingerprint, require_unchanged
from nlroot.replication.exhibits.printed_tables import refusing_corrections


class Job:
    """A frozen dataclass of all that a piece of work depends on.

    A subclass has `files`, which lists its inputs, and `work`, which takes the paths of its outputs
    by name.
    """

    @cached_property
    def identity(self) -> str:
        """Return the hash of the job's fields and code. A change in it reruns the job."""
        return fingerprint(self)

    def run(self, **outputs: str) -> None:
        """Do the work, and leave no output if the code or a printed table was edited meanwhile."""
        require_unchanged(self.identity, self)
        with refusing_corrections(outputs.values()):
            self.work(**outputs)  # type: ignore[attr-defined]
        try:
            require_unchanged(self.identity, self)
        except EditedError:
            for path in outputs.values():
                Path(path).unlink(missing_ok=True)
            raise

    def __getstate__(self) -> dict[str, object]:
        """Send the identity along to the process that does the work, which checks it."""
        return {"identity": self.identity, **vars(self)}
