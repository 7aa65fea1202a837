"""The pool, with stand-ins for the worker processes."""

import threading
from unittest.mock import Mock

import pytest

from nlroot.pipeline.execution import workers
from nlroot.pipeline.execution.memory import MEGABYTE

FULL_SIZE = workers.WORKER_MEGABYTES * MEGABYTE


@pytest.fixture(autouse=True)
def stand_ins(monkeypatch):
    monkeypatch.setattr(workers, "Worker", lambda: Mock(is_usable=True))
    monkeypatch.setattr(workers, "Guardian", Mock())
    monkeypatch.setattr(workers, "run_logger", Mock())
    set_memory(monkeypatch, free=10, held_by_each=0)


def set_memory(monkeypatch, free, held_by_each):
    """Set the memory in units of a worker's full size."""
    monkeypatch.setattr(workers, "free_memory", lambda: free * FULL_SIZE)
    monkeypatch.setattr(workers, "memory_of_tree", lambda process_id: held_by_each * FULL_SIZE)


def one_job(pool):
    with pool.borrow() as worker:
        return worker


def test_a_worker_is_used_again_and_ended_with_the_pool():
    pool = workers.Workers()
    with pool.borrow() as first, pool.borrow() as second:
        assert first is not second
    assert one_job(pool) is first
    first.end.assert_not_called()
    pool.dismiss()
    first.end.assert_called_once()
    second.end.assert_called_once()


def test_a_worker_that_is_spent_or_died_while_idle_is_replaced():
    pool = workers.Workers()
    with pool.borrow() as spent:
        spent.is_usable = False
    spent.end.assert_called_once()
    dead = one_job(pool)
    dead.is_usable = False
    assert one_job(pool) not in (spent, dead)


def test_an_idle_worker_ends(monkeypatch):
    monkeypatch.setattr(workers, "_IDLE_SECONDS", 0.02)
    pool = workers.Workers()
    ended = threading.Event()
    with pool.borrow() as worker:
        worker.end = ended.set
    assert ended.wait(60)
    assert one_job(pool) is not worker
    pool.dismiss()


def test_a_second_worker_starts_if_it_fits_beside_one_that_has_grown(monkeypatch):
    set_memory(monkeypatch, free=1.5, held_by_each=0.6)
    pool = workers.Workers()
    with pool.borrow(), pool.borrow():
        workers.run_logger.assert_not_called()


@pytest.mark.parametrize(("free", "held"), [(0, 1), (1.5, 0.4)])
def test_a_job_waits_for_a_worker_if_another_would_not_fit(monkeypatch, free, held):
    set_memory(monkeypatch, free, held)
    said = threading.Event()
    warning = workers.run_logger.return_value.warning
    warning.side_effect = lambda message: said.set()
    pool = workers.Workers()
    served_by = []
    waiting = threading.Thread(target=lambda: served_by.append(one_job(pool)), daemon=True)
    with pool.borrow() as only:
        waiting.start()
        assert said.wait(20)
        assert served_by == []
    waiting.join()
    assert served_by == [only]
    warning.assert_called_once()
    assert "the free memory allows only 1 job at a time" in warning.call_args.args[0]
