PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint bench reproduce clean

run: $(VENV)/installed
	$(BIN)/drsolve sudoku --format pretty puzzles/escargot.txt
	$(BIN)/drsolve nonogram --format pretty puzzles/spiral.json

test: $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

reproduce: $(VENV)/installed-plot
	$(BIN)/python -m benchmarks.reproduce $(ARGS)

clean:
	rm -rf $(VENV) build dist out *.egg-info

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
