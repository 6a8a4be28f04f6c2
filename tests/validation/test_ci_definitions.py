"""The GitHub Action, run the way its host runs it."""

import os
import subprocess
import sys
from pathlib import Path

import yaml

WORK = ':emma a fg:Work ; fg:title "Emma" .'
TEXT = ":text a fg:Expression ; fg:realizes :emma ."


def run_action(root, **given):
    action = yaml.safe_load((root / "action.yml").read_text())
    values = {f"inputs.{name}": given.get(name, spec["default"]) for name, spec in action["inputs"].items()}
    values["steps.python.outputs.python-path"] = sys.executable
    step = action["runs"]["steps"][-1]
    assert "${{" not in step["run"]
    variables = {name: values.pop(text.strip("${} ")) for name, text in step["env"].items()}
    assert not values, "an input is not passed on"
    command = ["bash", "-e", "-o", "pipefail", "-c", step["run"]]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def test_the_action_annotates_and_fails(root, write):
    write("data/a text.ttl", TEXT)
    outcome = run_action(root)
    assert outcome.returncode == 1
    assert outcome.stdout.startswith("::error file=data/a text.ttl,line=2,")


def test_the_action_can_check_the_expanded_form(root, write):
    write("a.ttl", ':w a fg:Work ; fg:titleProper "Emma" . :e a fg:Expression ; fg:realizes :w .')
    shapes = write("own.ttl", ":s sh:targetClass fg:Expression ; sh:path fg:titleProper ; sh:minCount 1 .")
    assert run_action(root, files="a.ttl", shapes=shapes).returncode == 1
    assert run_action(root, files="a.ttl", shapes=shapes, expanded="true").returncode == 0


def test_the_action_passes_its_inputs_on(root, write):
    write("data/a.ttl", WORK + TEXT)
    write("own.ttl", ":s sh:targetClass fg:Work ; sh:class :Novel ; sh:severity sh:Warning .")
    inputs = {"files": "data/*.ttl\n", "shapes": "own.ttl", "profiles": "national comarc", "output": "r.xml"}
    assert run_action(root, **inputs, format="junit").returncode == 0
    assert "national:workTitle" in Path("r.xml").read_text()
    assert run_action(root, **inputs, **{"fail-on": "warning"}).returncode == 1
