"""Which rule of the workflow does the work behind each table and figure."""

from collections.abc import Iterable

from nlroot.replication.exhibits.declarations import Exhibit, Figure, stage_of
from nlroot.replication.exhibits.stages import Stage


def experiment_stages(exhibits: Iterable[Exhibit]) -> dict[str, Stage]:
    """Return the stage of each experiment, by its name. It is the earliest stage that uses it."""
    exhibits = list(exhibits)
    stages: dict[str, Stage] = {}
    for stage in Stage:
        for exhibit in exhibits:
            if stage_of(exhibit) is stage:
                for experiment in exhibit.experiments:
                    stages.setdefault(experiment.name, stage)
    return stages


def has_application(exhibit: Exhibit) -> bool:
    """Tell whether the exhibit's numbers are computed by the rule for empirical applications."""
    if isinstance(exhibit, Figure) and exhibit.tables:
        return False  # it only draws what those tables hold
    return stage_of(exhibit) is Stage.APPLICATIONS
