"""The hook under pre-commit itself, in a git repository."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from frbrgraph.rdf import files

WORK = ':emma a fg:Work ; fg:title "Emma" .'
TEXT = ":text a fg:Expression ; fg:realizes :emma ."


@pytest.fixture
def hook(root):
    (hook,) = yaml.safe_load((root / ".pre-commit-hooks.yaml").read_text())
    return hook


@pytest.fixture
def git(write, tmp_path, monkeypatch):
    """Git in a new repository, with none of the user's settings."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".cache"))
    if not shutil.which("git"):
        pytest.skip("needs git")

    def git(*words):
        command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *words]
        return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    git("init")
    return git


@pytest.fixture
def commit(hook, git, root, monkeypatch):
    """Commit under the published hook. It runs from this checkout, as installing it needs a package index."""
    monkeypatch.setenv("PYTHONPATH", str(root))
    entry = f"{shlex.quote(sys.executable)} -m {hook['entry']}"
    subprocess.run([sys.executable, "-m", "pre_commit", "install"], check=True, capture_output=True)

    def commit(*staged, **settings):
        local = {"repo": "local", "hooks": [{**hook, "language": "system", "entry": entry, **settings}]}
        Path(".pre-commit-config.yaml").write_text(yaml.safe_dump({"repos": [local]}))
        git("add", ".pre-commit-config.yaml", *staged)
        return git("commit", "-m", "Change the data")

    return commit


def test_the_hook_can_check_the_expanded_form(commit, write):
    data = write(
        "data/emma.ttl",
        WORK + TEXT + ':text fg:titleProper "Emma" . :first a fg:Manifestation ; fg:embodies :text .',
    )
    shapes = write(
        "house.ttl", "[] sh:targetClass fg:Manifestation ; sh:path fg:titleProper ; sh:minCount 1 ."
    )
    refused = commit(data, shapes, args=["data", "--shapes", shapes])
    assert refused.returncode == 1 and "--expanded" in refused.stdout
    assert commit(args=["data", "--shapes", shapes, "--expanded"]).returncode == 0


def test_no_commit_breaks_a_link(commit, git, write):
    write("work.turtle", WORK)
    refused = commit(write("text.n3", TEXT))
    assert refused.returncode == 1 and "text.n3:2" in refused.stdout, "a link into an untracked file"

    git("add", "work.turtle")
    write("work.turtle", "An edit that is not staged.")
    write("draft.ttl", ":not :finished")
    assert commit().returncode == 0

    git("rm", "--force", "work.turtle")
    refused = commit()
    assert refused.returncode == 1 and "text.n3:2" in refused.stdout, "a commit that only deletes"


def test_the_hook_lists_every_extension_of_rdf(hook):
    suffixes = [
        *files._SUFFIXES,
        *(f".{name}" for name in files._PARSERS if name != "rdfxml"),
        ".rdf",
        ".owl",
    ]
    assert [suffix for suffix in suffixes if not re.search(hook["files"], f"a{suffix}")] == []


def test_a_repository_with_no_data_yet_passes(git, cli, write):
    write("draft.ttl", TEXT)
    outcome = cli("validate", "--tracked", ".")
    assert outcome.exit_code == 0 and "nothing to check" in outcome.stderr


def test_a_named_file_must_be_tracked(git, cli, write, monkeypatch):
    git("add", write("data/é.ttl", WORK))
    write("data/text.ttl", TEXT)
    monkeypatch.chdir("data")
    assert "Checked 1 entity" in cli("validate", "--tracked", "..").stdout
    outcome = cli("validate", "--tracked", "é.ttl", "text.ttl")
    assert outcome.exit_code == 2 and "text.ttl: git does not track" in outcome.stderr
