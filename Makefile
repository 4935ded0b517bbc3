# Every target first makes .venv, if it is missing or the pins have changed.
PYTHON ?= python3
VENV := .venv
READY := $(VENV)/.ready
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PY := $(BIN)/python
INSTALL := $(PY) -m pip install --quiet --disable-pip-version-check
# A file's tests stay on one core, since a notebook's cells share a kernel.
PYTEST := $(PY) -m pytest -q -n auto --maxprocesses 6 --dist loadfile --no-loadscope-reorder
RUN ?= yes
SHOTS ?= yes
THEME ?= light

export PATH := $(CURDIR)/$(BIN):$(PATH)
# Pages and tests run side by side, so each keeps to one thread.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1
# Large pages of memory, with which the proofs' many runs of z3 start sooner on Linux.
export GLIBC_TUNABLES ?= glibc.malloc.hugetlb=1
# Hundreds of processes import the library, and each would compile it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help book test check lint lab sync page handouts key pdf bench clean
.NOTPARALLEL:

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-9s %s\n", $$1, $$2 }' Makefile

book: $(READY) ## Execute every notebook and render the site to _build/html
	@$(PY) -m tools.build html

test: $(READY) ## Check the pairs, then run nbval on every notebook and all other tests
	@$(PY) -m tools.sync --check
	@$(PY) -m tools.browser
	$(PYTEST) --nbval $(ARGS)

check: lint ## The quick loop: lint, and the tests that need no browser, notebook or install
	@$(PY) -m tools.sync --check
	$(PYTEST) -m "not (browser or notebook or index)" $(ARGS)

lint: $(READY) ## Run ruff on the Python and notebooks, mypy on the library and Biome on JavaScript
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy
	$(PY) -m tools.biome

lab: $(READY) ## Open the book in JupyterLab
	$(PY) -m jupyterlab --LabApp.default_url=/lab/tree/book \
		$(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS)

sync: $(READY) ## Bring each .py and .ipynb into step; ALL=yes renews every stored output
	@$(PY) -m tools.sync $(if $(filter yes,$(ALL)),--all)

page: $(READY) ## Preview one page, with screenshots: make page P=primer
	@$(PY) -m tools.page "$(P)" --run $(RUN) --shots $(SHOTS) --theme $(THEME)

handouts: $(READY) ## Write the students' notebooks, without solutions, to _build/handouts
	@$(PY) -m tools.handouts

key: $(READY) ## Write the answers to the problems for assessment to _build/key
	@$(PY) -m tools.key

pdf: $(READY) ## Typeset the book as _build/mutualism.pdf (needs TeX)
	@$(PY) -m tools.build pdf

bench: $(VENV)/.peers ## Time the library beside its peers; ARGS=basins runs one benchmark
	@PYTHONPATH=tests/benchmarks $(PY) -m run $(ARGS)

clean: ## Remove _build, so that the next build executes every notebook again
	rm -rf _build

$(VENV)/.peers: $(READY) tests/benchmarks/requirements.txt
	$(INSTALL) -c requirements.txt -r tests/benchmarks/requirements.txt
	@touch $@

# Python compiles only the modules that are used, so pip need not.
$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"The book needs Python 3.11 or later. Name one, as in: make book PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(INSTALL) --no-compile -r requirements.txt
	$(INSTALL) --no-deps --no-build-isolation -e .
	@touch $@
