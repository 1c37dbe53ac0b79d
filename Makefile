PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
OUT ?= out
SEED ?= 1
# pip follows your own pip settings. `.ci/run` takes uv, which is ten times as quick.
INSTALL ?= $(BIN)/python -m pip install

.PHONY: help setup demo test lint format wheel-test lowest bench mutants doubt-weights calibrate pdfa picture lock clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  %-11s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

setup: $(READY) ## Make .venv with the locked versions

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "slewcheck needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint requirements.lock uv
	$(INSTALL) --quiet --no-deps --requirement requirements.lock
	$(INSTALL) --quiet --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q slewcheck flows inquiries catalog_db reports ledger verification
	$(BIN)/slewcheck install-model || echo "Without the language model, more reservations in prose are missed."
	touch $@

demo: $(READY) ## Run the examples; the reports go to out/
	$(BIN)/slewcheck run examples --out $(OUT)

test: $(READY) ## Run the tests
	$(BIN)/pytest -q --numprocesses 2 --dist loadfile --no-loadscope-reorder

lint: $(READY) ## Check style, types, imports between folders and the catalogue
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/slewcheck catalog validate

format: $(READY) ## Format the code
	$(BIN)/ruff check --fix --quiet .
	$(BIN)/ruff format .

wheel-test: $(READY) ## Install a built wheel outside the checkout and run the main job there
	bash .ci/try-wheel

lowest: $(READY) ## Run the tests on the lowest versions that pyproject.toml allows
	bash .ci/try-lowest

bench: $(READY) ## Time the overnight run against its baseline, its floor and the last release
	$(BIN)/python -m benchmarks.overnight

mutants: $(READY) ## Test a seeded sample of 200 mutants of verification/ (SEED=1)
	$(BIN)/python -m benchmarks.mutants --seed $(SEED)

doubt-weights: $(READY) ## Fit the weights that find reservations in customers' sentences again
	$(BIN)/python -m tools.doubt_weights --validate

calibrate: $(READY) ## Derive the estimated ratings again, with their docs page
	$(BIN)/python -m catalog_db.estimation

pdfa: $(READY) ## Validate reports of every kind as PDF/A-3b (needs verapdf)
	rm -rf build/pdfa
	$(BIN)/python -m tools.archival_samples build/pdfa
	$(BIN)/slewcheck inspect docs/examples/inspection.yaml --pdf build/pdfa/inspection.pdf >/dev/null || test $$? -lt 2
	verapdf --flavour 3b --format text --verbose build/pdfa/*.pdf

picture: $(READY) ## Redraw the README's picture of page one (needs pdftoppm)
	$(BIN)/slewcheck check examples/cargo-crane.yaml --pdf build/page-one.pdf
	pdftoppm -png -r 80 -singlefile build/page-one.pdf docs/page-one

lock: $(READY) ## Update requirements.lock after a change to pyproject.toml
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		pyproject.toml --output-file requirements.lock

clean: ## Remove .venv and build output
	rm -rf $(VENV) build dist
