# Every target sets up what it needs. `make help` lists them.
PYTHON ?= python3
VENV ?= .venv
WORK ?= work
DATA ?=
LANGUAGES := en de

BIN := $(VENV)/bin
COMPILED := $(shell find sltclean -name '*.pyx' -o -name '*.pxd' -o -name '*.h') setup.py
CHECKED_TESTS := $(patsubst %,tests/test_%.py,output_rules parser syntax store cleaning crf lstm corrections ilp)
INSTALL := SLTCLEAN_PREBUILT=1 $(BIN)/pip install -q --no-build-isolation -e
# Needed to convert translation models and to train the transformer. Any release from 2.6 on will do.
TORCH ?= torch==2.13.0
NEED_DATA = $(if $(DATA),,$(error name the folder of corpora: make $@ DATA=FOLDER))
# Without DATA, a recipe fetches the corpora that it names.
CORPORA = $(or $(DATA),$(WORK)/data)
FETCH = $(BIN)/python -m recipes.corpora.fetch -o "$(WORK)/data" $(call option,mirrors,MIRRORS)
fetched = $(if $(DATA),,$(FETCH) $(1))
# The option --$(1) with the value of the variable $(2), if that is set, quoted for the shell.
option = $(if $(value $(2)),--$(1) '$(subst ','\'',$(value $(2)))')
SYSTEM = --work "$(WORK)/bleu" $(call option,mt-model,MT_MODEL) $(call option,mt-prompt,MT_PROMPT) \
  $(call option,decoder,DECODER) $(call option,truecase-model,TRUECASE_MODEL) $(call option,limit,LIMIT)
TRANSLATING = $(VENV)/$(if $(value DECODER),.recipes,.torch)
# One thread for each process makes training repeatable, and lets the two languages share two cores.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1

.PHONY: help demo test test-checked fuzz lint data bleu bleu-talks bleu-conversation crossval embeddings-plot ilp-table
.PHONY: dialogue-table parser-table ablation learning-curve scores calibration bench models models-accurate clean
.PHONY: $(foreach recipe,model accurate ablation ilp,$(LANGUAGES:%=$(recipe)-%))

help:  ## list the targets
	@grep -hE '^[a-z-]+:.*##' Makefile | sed -E 's/:.*## /\t/' | expand -t 20

demo: $(VENV)/.built  ## clean a short lecture in each language
	@for language in $(LANGUAGES); do \
	  printf '\n--- %s, as spoken\n' $$language; cat docs/demo/lecture.$$language.txt; \
	  printf '\n--- %s, cleaned\n' $$language; $(BIN)/sltclean -l $$language docs/demo/lecture.$$language.txt || exit; \
	done

test: $(VENV)/.dev $(VENV)/.opuscleaner  ## run the tests; with DATA=FOLDER, those on the corpora too
	SLTCLEAN_DATA="$(DATA)" OPUSCLEANER="$(abspath $(VENV))/opuscleaner/bin/opuscleaner-clean" $(BIN)/pytest -q \
	  -n auto --maxprocesses 4 --dist worksteal $(PYTEST)

test-checked: $(VENV)/.dev  ## run the property and damage tests on a build that checks every index
	rm -rf $(WORK)/checked && mkdir -p $(WORK)/checked
	git ls-files -co --exclude-standard | tar -cf - -T - | tar -xf - -C $(WORK)/checked
	cd $(WORK)/checked && SLTCLEAN_CHECKED=1 $(abspath $(BIN))/python setup.py -q build_ext --inplace > build.log
	cd $(WORK)/checked && EXAMPLES=2000 $(abspath $(BIN))/python -m pytest -q $(CHECKED_TESTS)

fuzz: $(VENV)/.dev  ## fuzz the format readers; SECONDS= sets for how long
	$(BIN)/pip install -q atheris
	$(BIN)/python tests/fuzz_formats.py $(WORK)/fuzz $(or $(SECONDS),120)

lint: $(VENV)/.dev  ## run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

data: $(VENV)/.recipes  ## fetch and convert the labelled corpora into work/data
	$(FETCH)

bleu: $(TRANSLATING)  ## what cleaning buys in translation; SRC= REF= [ORACLE=] for own data, MT_MODEL= or DECODER=
	$(if $(SRC)$(REF)$(ORACLE),,$(call fetched,disco-de))
	$(BIN)/python -m recipes.experiments.bleu --data "$(CORPORA)" $(SYSTEM) $(call option,model,MODEL) $(call option,src,SRC) \
	  $(call option,ref,REF) $(call option,oracle,ORACLE) $(call option,src-lang,SRC_LANG) $(call option,tgt-lang,TGT_LANG)

bleu-talks: $(TRANSLATING)  ## the same on DATA's English talks, against people's German translations
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.bleu_talks --data "$(DATA)" $(SYSTEM) $(call option,model,MODEL)

bleu-conversation: $(TRANSLATING)  ## the same on DUEL and Switchboard, as agreement with the oracle's translation
	$(call fetched,$(or $(CORPUS),duel switchboard))
	$(BIN)/python -m recipes.experiments.bleu_conversation --data "$(CORPORA)" $(SYSTEM) $(call option,model,MODEL) \
	  $(call option,corpus,CORPUS)

crossval: $(TRANSLATING)  ## cross-validate CRF-Baseline against CRF-Extended, in removed words and BLEU
	$(call fetched,disco-de)
	$(BIN)/python -m recipes.experiments.crossval --data "$(CORPORA)" $(SYSTEM)

embeddings-plot: $(VENV)/.recipes  ## draw the word clusters, and list nearest neighbours; SRC_LANG=en for English
	$(call fetched,$(if $(filter en,$(SRC_LANG)),switchboard ami,duel disco-de))
	$(BIN)/python -m recipes.experiments.embeddings_plot $(or $(SRC_LANG),de) --data "$(CORPORA)" --work "$(WORK)"

ilp-table: $(VENV)/.recipes  ## compare three classifiers with and without ILP, at several amounts of data
	$(call fetched,switchboard duel)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=ilp-%)

$(LANGUAGES:%=ilp-%): ilp-%: $(VENV)/.recipes
	$(BIN)/python -m recipes.experiments.ilp_table $* --data "$(CORPORA)" --work "$(WORK)"

dialogue-table: $(VENV)/.recipes  ## measure dialogue mode and rescoring on Switchboard's turns
	$(call fetched,switchboard)
	$(BIN)/python -m recipes.experiments.dialogue_table --data "$(CORPORA)" $(call option,model,MODEL)

models: $(VENV)/.torch  ## rebuild both default models from DATA; a second run resumes
	$(NEED_DATA)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=model-%)

$(LANGUAGES:%=model-%): model-%: $(VENV)/.torch
	$(NEED_DATA)
	$(BIN)/python -m recipes.training.models $* --data "$(DATA)" --work $(WORK)/$* -o sltclean/models/$*

models-accurate: $(VENV)/.torch  ## rebuild both accurate models from DATA; a second run resumes
	$(NEED_DATA)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=accurate-%)

$(LANGUAGES:%=accurate-%): accurate-%: $(VENV)/.torch
	$(NEED_DATA)
	$(BIN)/python -m recipes.training.models $* --data "$(DATA)" --work $(WORK)/$* --beside sltclean/models/$* \
	  -o sltclean/models/accurate/$*

scores: $(VENV)/.recipes  ## print the scores on DATA's test sets; MODEL=accurate for that model's
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.scores --data "$(DATA)" $(call option,model,MODEL)

calibration: $(VENV)/.recipes  ## plot precision against recall, and scores against the truth
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.calibration --data "$(DATA)" --work "$(WORK)"

bench: $(VENV)/.torch  ## measure speed and memory on DATA's earnings calls
	$(NEED_DATA)
	@# pip does this for an installed package, and the start-up time should not depend on it.
	$(BIN)/python -m compileall -q sltclean
	$(BIN)/python -m recipes.experiments.bench --data "$(DATA)" --work $(WORK)/bench

parser-table: $(VENV)/.recipes  ## compare the parser's four arrangements; CROSS_VALIDATE=1 for ten folds
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.parser_table --data "$(DATA)" $(if $(CROSS_VALIDATE),--cross-validate)

learning-curve: $(VENV)/.torch  ## plot the scores on lectures against the amount of labels
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.learning_curve --data "$(DATA)" --work "$(WORK)"

ablation: $(VENV)/.torch  ## show what each part adds; WORDS= sets the size of the training sample
	$(NEED_DATA)
	$(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=ablation-%)

$(LANGUAGES:%=ablation-%): ablation-%: $(VENV)/.torch
	$(NEED_DATA)
	$(BIN)/python -m recipes.experiments.ablation $* --data "$(DATA)" --work $(WORK)/$* $(if $(WORDS),--words $(WORDS))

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

$(VENV)/.recipes: pyproject.toml | $(VENV)/.built
	$(INSTALL) '.[recipes]'
	@touch $@

$(VENV)/.torch: pyproject.toml | $(VENV)/.built
	$(INSTALL) '.[recipes,train-neural,translation]' '$(TORCH)'
	@touch $@ $(VENV)/.recipes

$(VENV)/.dev: pyproject.toml | $(VENV)/.built
	$(INSTALL) '.[dev]' '$(TORCH)'
	@touch $@ $(VENV)/.recipes $(VENV)/.torch

# OpusCleaner needs pydantic 1 and spaCy pydantic 2, so it has an environment of its own.
$(VENV)/.opuscleaner: | $(VENV)/.created
	$(PYTHON) -m venv $(VENV)/opuscleaner
	$(VENV)/opuscleaner/bin/pip install -q opuscleaner
	@touch $@
