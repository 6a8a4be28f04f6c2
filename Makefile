PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
DEMO = demo.frbr

.PHONY: demo test check bench messages clean

demo: $(VENV)/.product
	@rm -rf $(DEMO)
	$(BIN)/frbrgraph load data/sample.mrk data/comarc.xml --store $(DEMO)
	$(BIN)/frbrgraph show "Austen, Jane, 1775-1817. Pride and prejudice" --store $(DEMO)
	@echo
	@echo "To see it in a browser, run this and open http://localhost:8000/"
	@echo "    $(BIN)/frbrgraph serve --store $(DEMO)"

test: $(VENV)/.test
	PATH="$(abspath $(BIN)):$$PATH" $(BIN)/pytest -n auto --dist loadfile

check: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.test
	PATH="$(abspath $(BIN)):$$PATH" $(BIN)/python -m benchmarks

messages: $(VENV)/.product
	$(BIN)/python -m frbrgraph.translation.extract $(NEW)

clean:
	rm -rf $(VENV) $(DEMO) dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.test $(VENV)/.dev: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
