import importlib
import pkgutil
import subprocess
import sys
import threading

import pytest

from frbrgraph import grouping
from frbrgraph.errors import InputError
from frbrgraph.grouping import word_lists
from frbrgraph.grouping.titles.normalization import split_title

TAGALOG = {"articles": "ang"}
MODULES = [module.name for module in pkgutil.walk_packages(grouping.__path__, "frbrgraph.grouping.")]


def drops_ang():
    return split_title("Ang parola") == ("parola",)


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout


def test_additions_hold_within_the_block_and_blocks_nest():
    assert not drops_ang()
    with word_lists.using(TAGALOG):
        assert drops_ang()
        with pytest.raises(KeyError), word_lists.using({}):
            assert not drops_ang()
            raise KeyError
        assert drops_ang()
        assert word_lists.get_current() == TAGALOG
    assert not drops_ang()


def test_equal_additions_keep_the_caches():
    articles = word_lists.get_lines("articles")
    with word_lists.using({}):
        assert word_lists.get_lines("articles") is articles
    assert word_lists.get_lines("articles") is articles


def test_every_cache_in_the_package_is_cleared_with_the_lists():
    forgotten = {
        f"{value.__module__}.{name}"
        for module in MODULES
        for name, value in vars(importlib.import_module(module)).items()
        if hasattr(value, "cache_clear") and value not in word_lists._selection.caches
        if value.__module__ in MODULES
    }
    # That one only encodes a name, and reads no list.
    assert forgotten <= {"frbrgraph.grouping.mentions._claim_name"}, "Use word_lists.cached."


def test_no_module_reads_a_list_when_it_is_imported():
    code = f"import {', '.join(MODULES)}; print(frbrgraph.grouping.word_lists.get_lines.cache_info().misses)"
    assert run_python(code) == "0\n"


def test_installed_additions_outlast_a_block():
    code = (
        "from frbrgraph.grouping import word_lists as lists\n"
        "lists.install({'articles': 'ang'})\n"
        "with lists.using({}): print('ang' in lists.get_words('articles'))\n"
        "print('ang' in lists.get_words('articles'))"
    )
    assert run_python(code).split() == ["False", "True"]


def test_a_thread_waits_only_if_its_additions_differ():
    seen = []

    def start(additions):
        def look():
            with word_lists.using(additions):
                seen.append(drops_ang())

        thread = threading.Thread(target=look, daemon=True)
        thread.start()
        return thread

    with word_lists.using(TAGALOG):
        different = start({})
        start(dict(TAGALOG)).join(30)
        different.join(0.05)
        assert seen == [True]
    different.join(30)
    assert seen == [True, False]


def test_two_threads_can_each_nest_other_additions():
    both_inside, seen = threading.Barrier(2), []

    def nest(additions):
        with word_lists.using({}):
            both_inside.wait(30)
            with word_lists.using(additions):
                inner = word_lists.get_current()
            seen.append((inner == additions, word_lists.get_current()))

    threads = [threading.Thread(target=nest, args=[{"articles": word}], daemon=True) for word in "xy"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join(30)
    assert seen == [(True, {})] * 2


def test_the_environment_is_read_anew_each_time(tmp_path, monkeypatch):
    monkeypatch.delenv("FRBRGRAPH_WORD_LISTS", raising=False)
    assert word_lists.read_from_environment() is None
    monkeypatch.setenv("FRBRGRAPH_WORD_LISTS", str(tmp_path))
    assert word_lists.read_from_environment() == {}
    (tmp_path / "articles.txt").write_text("ang")
    assert word_lists.read_from_environment() == TAGALOG
    monkeypatch.setenv("FRBRGRAPH_WORD_LISTS", str(tmp_path / "missing"))
    with pytest.raises(InputError, match="not a folder"):
        word_lists.read_from_environment()
