# Every target sets up what it needs. `make help` lists them.
PYTHON ?= python3
VENV ?= .venv
WORK ?= work
DATA ?=
LANGUAGES := en de

BIN := $(VENV)/bin
COMPILED := $(shell find sltclean -name '*.pyx' -o -name '*.pxd' -o -name '*.h') setup.py
CHECKED_TESTS := $(patsubst %,tests/test_%.py,output_rules parser syntax store cleaning crf)
INSTALL := SLTCLEAN_PREBUILT=1 $(BIN)/pip install -q --no-build-isolation -e
NEED_DATA = $(if $(DATA),,$(error name the folder of corpora: make $@ DATA=FOLDER))
# One thread for each process makes training repeatable, and lets the two languages share two cores.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1

.PHONY: help demo test lint models scores bench parser-table ablation test-checked clean
.PHONY: $(LANGUAGES:%=model-%) $(LANGUAGES:%=ablation-%)

help:  ## list the targets
	@grep -hE '^[a-z-]+:.*##' Makefile | sed -E 's/:.*## /\t/' | expand -t 20

demo: $(VENV)/.built  ## clean a short lecture in each language
	@for language in $(LANGUAGES); do \
	  printf '\n--- %s, as spoken\n' $$language; cat docs/demo/lecture.$$language.txt; \
	  printf '\n--- %s, cleaned\n' $$language; $(BIN)/sltclean -l $$language docs/demo/lecture.$$language.txt || exit; \
	done

test: $(VENV)/.dev  ## run the tests; with DATA=FOLDER, those on the corpora too
	SLTCLEAN_DATA="$(DATA)" $(BIN)/pytest -q $(PYTEST)

test-checked: $(VENV)/.dev  ## run the property and damage tests on a build that checks every index
	rm -rf $(WORK)/checked && mkdir -p $(WORK)/checked
	git ls-files -co --exclude-standard | tar -cf - -T - | tar -xf - -C $(WORK)/checked
	cd $(WORK)/checked && SLTCLEAN_CHECKED=1 $(abspath $(BIN))/python setup.py -q build_ext --inplace > build.log
	cd $(WORK)/checked && EXAMPLES=2000 $(abspath $(BIN))/python -m pytest -q $(CHECKED_TESTS)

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
	@# pip does this for an installed package, and the start-up time should not depend on it.
	$(BIN)/python -m compileall -q sltclean
	$(BIN)/python -m recipes.bench --data "$(DATA)" --work $(WORK)/bench

parser-table: $(VENV)/.dev  ## compare the parser's four arrangements; CROSS_VALIDATE=1 for ten folds
	$(NEED_DATA)
	$(BIN)/python -m recipes.parser_table --data "$(DATA)" $(if $(CROSS_VALIDATE),--cross-validate)

ablation: $(VENV)/.dev  ## show what each part adds; WORDS= sets the size of the training sample
	$(NEED_DATA)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=ablation-%)

$(LANGUAGES:%=ablation-%): ablation-%: $(VENV)/.dev
	$(NEED_DATA)
	$(BIN)/python -m recipes.ablation $* --data "$(DATA)" --work $(WORK)/$* $(if $(WORDS),--words $(WORDS))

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
	$(INSTALL) .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(VENV)/.built
	$(INSTALL) '.[dev]'
	@touch $@
