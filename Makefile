# Every target sets up what it needs. `make help` lists them.
PYTHON ?= python3
VENV ?= .venv
WORK ?= work
DATA ?=
LANGUAGES := en de

BIN := $(VENV)/bin
COMPILED := $(shell find sltclean -name '*.pyx' -o -name '*.pxd' -o -name '*.h') setup.py
NEED_DATA = $(if $(DATA),,$(error name the folder of corpora: make $@ DATA=FOLDER))
# One thread for each process makes training repeatable, and lets the two languages share two cores.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1

.PHONY: help demo test lint models scores bench clean $(LANGUAGES:%=model-%)

help:  ## list the targets
	@grep -hE '^[a-z-]+:.*##' Makefile | sed -E 's/:.*## /\t/' | expand -t 20

demo: $(VENV)/.built  ## clean a short lecture in each language
	@for language in $(LANGUAGES); do \
	  printf '\n--- %s, as spoken\n' $$language; cat docs/demo/lecture.$$language.txt; \
	  printf '\n--- %s, cleaned\n' $$language; $(BIN)/sltclean -l $$language docs/demo/lecture.$$language.txt || exit; \
	done

test: $(VENV)/.dev  ## run the tests; with DATA=FOLDER, those on the corpora too
	SLTCLEAN_DATA="$(DATA)" $(BIN)/pytest -q $(PYTEST)

lint: $(VENV)/.dev  ## run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

models: $(VENV)/.dev  ## rebuild both shipped models from DATA; a second run resumes
	$(NEED_DATA)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=model-%)

$(LANGUAGES:%=model-%): model-%: $(VENV)/.dev
	$(NEED_DATA)
	$(BIN)/python -m recipes.models $* --data "$(DATA)" --work $(WORK)/$* -o sltclean/models/$*

scores: $(VENV)/.dev  ## print the shipped models' scores on DATA's test sets
	$(NEED_DATA)
	$(BIN)/python -m recipes.scores --data "$(DATA)"

bench: $(VENV)/.dev  ## measure speed and memory on DATA's earnings calls
	$(NEED_DATA)
	$(BIN)/python -m recipes.bench --data "$(DATA)" --work $(WORK)/bench

clean:  ## remove the environment and all that was compiled
	rm -rf $(VENV) build dist *.egg-info
	find sltclean -name '*.so' -delete

$(VENV)/.created:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q 'setuptools>=77' 'Cython>=3.1,<4'
	@touch $@

$(VENV)/.built: $(VENV)/.created pyproject.toml $(COMPILED)
	@echo "Compiling, which takes a minute or two."
	$(BIN)/python setup.py -q build_ext --inplace > $(VENV)/build.log
	SLTCLEAN_PREBUILT=1 $(BIN)/pip install -q --no-build-isolation -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(VENV)/.built
	SLTCLEAN_PREBUILT=1 $(BIN)/pip install -q --no-build-isolation -e '.[dev]'
	@touch $@
