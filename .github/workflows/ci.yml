name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu has Chromium only as a snap.
    container: python:3.11-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  windows-and-macos:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, macos-15-intel]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --editable '.[dev]'
      - name: Use the wheel outside the checkout
        run: PYTHON=python bash .ci/check-wheel
      - name: Test files, locks and streams
        run: python -m pytest tests/platforms
      - name: Test what needs no Unix signals or outside programs
        run: >
          python -m pytest -n auto --dist loadfile
          tests/display tests/edit tests/export tests/graph tests/grouping tests/readers tests/search tests/store/write
        env:
          PYTHONUTF8: "1" # The tests write their own files in the default encoding.

  wheels:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python .ci/check-dependencies.py
