# `make run` opens the dashboard and `make test` runs every check. Each installs what it needs in .venv.

PYTHON ?= python3
BIN := .venv/bin
BENCHMARKS ?= peers growth playback launch classroom experiments points
export DENO_NO_UPDATE_CHECK := 1

.PHONY: run test lint format bench

run: .venv/installed
	$(BIN)/moo $(ARGS)

test: lint
	$(BIN)/python -m tests.browser.install_chromium
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/deno lint
	$(BIN)/deno fmt --check

format: .venv/installed-dev
	$(BIN)/ruff format .
	$(BIN)/deno fmt

bench: .venv/installed-dev
	status=0; for name in $(BENCHMARKS); do $(BIN)/python -m benchmarks.$$name || status=1; done; exit $$status

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --editable ".[dev]"
	touch $@ .venv/installed
