PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test test-bounds lint bench reproduce wheel clean

run: $(VENV)/installed
	$(BIN)/drsolve sudoku --format pretty puzzles/escargot.txt
	$(BIN)/drsolve nonogram --format pretty puzzles/spiral.json

test: $(VENV)/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# The kernels compile again, with a check at each access. That mode keeps no machine code to test.
test-bounds: $(VENV)/installed-dev
	DRSOLVE_CHECK_BOUNDS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal \
		--ignore tests/kernels/toolchain/test_cache.py \
		--ignore tests/kernels/toolchain/test_platforms.py \
		--ignore tests/kernels/test_other_processors.py \
		tests/kernels tests/models tests/solver/test_batch.py tests/making/test_distinct.py \
		tests/hints/test_variants.py $(ARGS)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

reproduce: $(VENV)/installed-plot
	$(BIN)/python -m benchmarks.reproduce $(ARGS)

# In a copy, so that the machine code never enters the checkout.
wheel: $(VENV)/installed
	rm -rf build/wheel && mkdir -p build/wheel
	cp -R drsolve pyproject.toml setup.py README.md LICENSE build/wheel
	cd build/wheel && $(abspath $(BIN))/python -m drsolve.kernels.toolchain.shipping
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist ./build/wheel

clean:
	rm -rf $(VENV) build dist out *.egg-info

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
