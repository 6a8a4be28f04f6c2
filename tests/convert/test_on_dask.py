"""A scheduler and worker processes of our own, on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
import time

import pytest

from frbrgraph import Catalog, InputError, StorageError
from frbrgraph.convert import scheduler
from tests.convert.converted import SAMPLE, contents, lines
from tests.store.write.shelf import triples

distributed = pytest.importorskip("distributed", reason="needs the cluster extra")
pytestmark = pytest.mark.usefixtures("scattered")

_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Dask:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        (folder / "bare").mkdir()
        (folder / "bare" / "frbrgraph.py").write_text(
            "raise ModuleNotFoundError('No module named frbrgraph')"
        )

    def start_scheduler(self):
        card = self.folder / "scheduler.json"
        self.scheduler = self._start(
            "dask_scheduler", "--port", "0", "--scheduler-file", str(card), bare=True
        )
        while not (card.exists() and card.read_text().endswith("}")):
            assert self.scheduler.poll() is None
            time.sleep(0.05)
        self.address = json.loads(card.read_text())["address"]

    def start_workers(self, *names, bare=False):
        options = ("--no-nanny", "--nthreads", "1", "--local-directory", str(self.folder))
        workers = [
            self._start("dask_worker", self.address, "--name", name, *options, bare=bare) for name in names
        ]
        with self.client() as client:
            client.wait_for_workers(len(names), timeout=120)
        return workers

    def client(self):
        return distributed.Client(self.address, timeout=120, set_as_default=False)

    def stop(self):
        for process in self.processes:
            process.kill()
            process.wait()

    def _start(self, module, *arguments, bare):
        """A bare process is as on a machine that has Dask and no frbrgraph."""
        command = [sys.executable, "-m", f"distributed.cli.{module}", *arguments, *_LOOPBACK]
        environment = os.environ | {"PYTHONHASHSEED": str(len(self.processes))}
        if bare:
            environment["PYTHONPATH"] = str(self.folder / "bare")
        self.processes.append(
            subprocess.Popen(command, cwd=self.folder, env=environment, stderr=subprocess.DEVNULL)
        )
        return self.processes[-1]


def started(folder):
    dask = Dask(folder)
    try:
        dask.start_scheduler()
        yield dask
    finally:
        dask.stop()


@pytest.fixture
def idle(tmp_path_factory):
    """A scheduler with no workers yet."""
    yield from started(tmp_path_factory.mktemp("dask"))


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    for dask in started(tmp_path_factory.mktemp("dask")):
        dask.start_workers("one", "two")
        yield dask.address


def test_a_cluster_gives_what_a_load_gives(run, catalog, tmp_path, address):
    converted = run("convert", SAMPLE, "-o", "shards", "--scheduler", address, "--jobs", 3)
    loaded = run("load", SAMPLE)
    assert (converted.exit_code, converted.output) == (0, loaded.output)
    assert lines(tmp_path / "shards") == sorted(triples(catalog))


def test_a_worker_may_be_killed_while_it_has_tasks(tmp_path, idle):
    victim, _ = idle.start_workers("victim", "survivor")
    lost = []

    def kill(stage, done, total):
        if stage != "Grouping works" or lost:
            return
        if not done:
            victim.send_signal(signal.SIGSTOP)  # So that it cannot finish what it is given.
            return
        with idle.client() as client:
            lost.extend(*client.processing(["victim"]).values())
        victim.kill()

    Catalog.convert(SAMPLE, output=tmp_path / "there", scheduler=idle.address, progress=kill)
    assert lost
    assert victim.wait() == -signal.SIGKILL
    Catalog.convert(SAMPLE, output=tmp_path / "here", jobs=1)
    assert contents(tmp_path / "there") == contents(tmp_path / "here")


@pytest.mark.parametrize(
    ("difference", "message"),
    [({"version": "0.0"}, "Install the same"), ({"word_lists": 0}, "other word lists")],
)
def test_a_worker_that_would_group_differently_is_refused(
    tmp_path, address, monkeypatch, difference, message
):
    ours = scheduler._setup()._replace(**difference)
    monkeypatch.setattr(scheduler, "_setup", lambda: ours)
    with pytest.raises(InputError, match=message):
        Catalog.convert(SAMPLE, output=tmp_path / "shards", scheduler=address)


def test_a_worker_must_have_frbrgraph(tmp_path, idle):
    idle.start_workers("bare", bare=True)
    with pytest.raises(InputError, match="Install frbrgraph.* for every worker"):
        Catalog.convert(SAMPLE, output=tmp_path / "shards", scheduler=idle.address)


def test_a_worker_must_see_the_folder(tmp_path, address):
    def hide(stage, done, total):
        if stage == "Describing records":
            (tmp_path / "shards").rename(tmp_path / "elsewhere")

    with pytest.raises(InputError, match="a worker cannot see this folder"):
        Catalog.convert(SAMPLE, output=tmp_path / "shards", scheduler=address, progress=hide)


def test_a_scheduler_with_no_workers_or_one_that_dies_is_not_waited_for(tmp_path, idle, monkeypatch):
    monkeypatch.setattr(scheduler, "CONNECT_SECONDS", 2)
    with monkeypatch.context() as patch, pytest.raises(StorageError, match="no workers"):
        patch.setattr(scheduler, "NO_WORKER_SECONDS", 0)
        Catalog.convert(SAMPLE, output=tmp_path / "shards", scheduler=idle.address)
    with pytest.raises(StorageError, match="the scheduler has gone"):
        Catalog.convert(
            SAMPLE,
            output=tmp_path / "shards",
            scheduler=idle.address,
            progress=lambda *_: idle.scheduler.kill(),
        )
    assert not (tmp_path / "shards").exists()


@pytest.mark.parametrize("form", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}", "127.0.0.1:{}x"])
def test_an_address_where_nothing_answers(run, monkeypatch, form):
    monkeypatch.setattr(scheduler, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = run("convert", SAMPLE, "-o", "shards", "--scheduler", form.format(deaf.getsockname()[1]))
    assert (done.exit_code, "no Dask scheduler answers" in done.stderr) == (2, True)
