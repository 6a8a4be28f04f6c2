import os
import signal
import socket
from contextlib import closing

import psutil
import pytest

from frbrgraph.errors import InputError, StorageError
from frbrgraph.store.write.workers import Workers
from tests.store.faults.processes import Command
from tests.store.faults.states import leftovers, state_of


def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def die_at_three(number):
    return die() if number == 3 else number


def die_in_mid_answer(number):
    def send_half(line, message):
        line.send(message[:500])
        if len(message) > 500:
            die()

    if number == 3:
        socket.socket.sendall = send_half
    return bytes(1000)


def refuse_three(number):
    if number == 3:
        raise InputError("Not three.")


def test_large_tasks_and_answers_come_back_in_order():
    tasks = [bytes([letter]) * 1_000_000 for letter in b"abcdefghijklmnop"]
    with closing(Workers(2)) as workers:
        assert list(workers.map(bytes.upper, tasks)) == [(task, task.upper()) for task in tasks]


@pytest.mark.parametrize("jobs", [1, 2])
def test_tasks_that_were_started_earlier_can_be_asked_for_later(jobs):
    with closing(Workers(jobs)) as workers:
        first, second = workers.start(str, range(20)), workers.start(abs, range(0, -20, -1))
        assert list(second) == list(range(20))
        assert list(first) == [str(number) for number in range(20)]


@pytest.mark.parametrize("function", [die_at_three, die_in_mid_answer])
def test_a_dead_worker_is_an_error_and_not_a_hang(function):
    before = psutil.Process().children()
    with closing(Workers(2)) as workers, pytest.raises(StorageError, match="worker process died"):
        list(workers.map(function, range(20)))
    assert psutil.Process().children() == before


def test_a_workers_error_reaches_the_caller():
    with closing(Workers(2)) as workers, pytest.raises(InputError, match="Not three"):
        list(workers.map(refuse_three, range(20)))


def test_a_load_whose_worker_dies_changes_nothing(store, catalog, old, many):
    load = Command("load", many, "--jobs", 2, "--store", store, at="_start:fork")
    [worker] = psutil.Process(load.process.pid).children()
    worker.kill()
    ended = load.finish()
    assert ended.status == 2
    assert ended.said.startswith("A worker process died")
    assert (state_of(store), leftovers(store)) == (old, [])
    assert catalog.load(many, jobs=2).added == 210
