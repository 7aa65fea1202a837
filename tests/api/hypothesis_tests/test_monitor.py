import numpy as np

import nlroot
from nlroot import simulate


def test_the_monitor_holds_its_size_and_keeps_its_boundary():
    series = [simulate("arfima", 300, d=0.3, seed=seed) for seed in range(500)]
    results = [nlroot.monitor_persistence(y + 5, 100, replications=3000) for y in series]
    assert 0.02 < np.mean([result.alarm is not None for result in results]) < 0.08
    early = nlroot.monitor_persistence(series[0][:150], 100, horizon=300, replications=3000)
    np.testing.assert_allclose(early.boundary, results[0].boundary[:50])
    quiet = next(result for result in results if result.alarm is None)
    alarmed = next(result for result in results if result.alarm is not None)
    assert "No alarm so far." in quiet.summary()
    assert f"Alarm at {alarmed.alarm}." in alarmed.summary()
    assert len(early.plot().axes[0].lines) == 2
