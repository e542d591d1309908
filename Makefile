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
# Without DATA, a recipe fetches the corpora that it names, or those with the files that it names.
CORPORA = $(or $(DATA),$(WORK)/data)
fetch = $(BIN)/python -m recipes.corpora.fetch -o "$(WORK)/data" $(call option,mirrors,MIRRORS) $(1:%='%')
fetched = $(if $(DATA),,$(call fetch,$(1)))
# Training reads every dev and test set, to keep their sentences out. $(1) are the languages.
lecture_data = labelled/* fluent/* $(1:%=speech/*.%.*) $(1:%=prose/*.%.*)
accurate_data = $(call lecture_data,$(1)) parallel/*
default_data = $(call accurate_data,$(1)) $(1:%=treebanks/%_*)
# The target $(1)-LANGUAGE for both languages at once. With DATA set, the two do not fetch side by side.
both = $(MAKE) --no-print-directory -j 2 $(LANGUAGES:%=$(1)-%) DATA="$(CORPORA)"
# The option --$(1) with the value of the variable $(2), if that is set, quoted for the shell.
option = $(if $(value $(2)),--$(1) '$(subst ','\'',$(value $(2)))')
SYSTEM = --work "$(WORK)/bleu" $(call option,mt-model,MT_MODEL) $(call option,mt-prompt,MT_PROMPT) \
  $(call option,decoder,DECODER) $(call option,truecase-model,TRUECASE_MODEL) $(call option,limit,LIMIT)
TRANSLATING = $(VENV)/$(if $(value DECODER),.recipes,.torch)
# One thread for each process makes training repeatable, and lets the two languages share two cores.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1

.PHONY: help wheel demo test test-checked fuzz lint data bleu bleu-talks bleu-conversation crossval embeddings-plot ilp-table
.PHONY: dialogue-table parser-table ablation learning-curve scores calibration bench models models-accurate clean
.PHONY: distilled-labels
.PHONY: $(foreach recipe,model accurate ablation ilp,$(LANGUAGES:%=$(recipe)-%))

help:  ## list the targets
	@grep -hE '^[a-z-]+:.*##' Makefile | sed -E 's/:.*## /\t/' | expand -t 20

demo: $(VENV)/.built  ## clean a short lecture in each language
	@for language in $(LANGUAGES); do \
	  printf '\n--- %s, as spoken\n' $$language; cat docs/demo/lecture.$$language.txt; \
	  printf '\n--- %s, cleaned\n' $$language; $(BIN)/sltclean -l $$language docs/demo/lecture.$$language.txt || exit; \
	done

test: $(VENV)/.dev $(VENV)/.opuscleaner  ## run the tests; after `make data` or with DATA=FOLDER, those of accuracy too
	SLTCLEAN_DATA="$(or $(DATA),$(wildcard $(WORK)/data))" \
	  OPUSCLEANER="$(abspath $(VENV))/opuscleaner/bin/opuscleaner-clean" \
	  $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal $(PYTEST)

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

data: $(VENV)/.recipes  ## fetch and convert all corpora into work/data; CORPUS= names some
	$(call fetch,$(CORPUS))

bleu: $(TRANSLATING)  ## what cleaning buys in translation; SRC= REF= [ORACLE=] for own data, MT_MODEL= or DECODER=
	$(if $(SRC)$(REF)$(ORACLE),,$(call fetched,disco-de))
	$(BIN)/python -m recipes.experiments.bleu --data "$(CORPORA)" $(SYSTEM) $(call option,model,MODEL) $(call option,src,SRC) \
	  $(call option,ref,REF) $(call option,oracle,ORACLE) $(call option,src-lang,SRC_LANG) $(call option,tgt-lang,TGT_LANG)

bleu-talks: $(TRANSLATING)  ## the same on English talks, against people's German translations
	$(call fetched,labelled/talks-en.*)
	$(BIN)/python -m recipes.experiments.bleu_talks --data "$(CORPORA)" $(SYSTEM) $(call option,model,MODEL)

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
	+$(call both,ilp)

$(LANGUAGES:%=ilp-%): ilp-%: $(VENV)/.recipes
	$(call fetched,$(if $(filter en,$*),switchboard,duel))
	$(BIN)/python -m recipes.experiments.ilp_table $* --data "$(CORPORA)" --work "$(WORK)"

dialogue-table: $(VENV)/.recipes  ## measure dialogue mode and rescoring on Switchboard's turns
	$(call fetched,switchboard)
	$(BIN)/python -m recipes.experiments.dialogue_table --data "$(CORPORA)" $(call option,model,MODEL)

models: $(VENV)/.torch  ## rebuild both default models; a second run resumes
	$(call fetched,$(call default_data,$(LANGUAGES)))
	+$(call both,model)

$(LANGUAGES:%=model-%): model-%: $(VENV)/.torch
	$(call fetched,$(call default_data,$*))
	$(BIN)/python -m recipes.training.models $* --data "$(CORPORA)" --work $(WORK)/$* -o sltclean/models/$*

models-accurate: $(VENV)/.torch  ## rebuild both accurate models; a second run resumes
	$(call fetched,$(call accurate_data,$(LANGUAGES)))
	+$(call both,accurate)

$(LANGUAGES:%=accurate-%): accurate-%: $(VENV)/.torch
	$(call fetched,$(call accurate_data,$*))
	$(BIN)/python -m recipes.training.models $* --data "$(CORPORA)" --work $(WORK)/$* --beside sltclean/models/$* \
	  -o sltclean/models/accurate/$*

distilled-labels: $(VENV)/.recipes  ## have the accurate model label English lectures anew, for the next default model
	$(call fetched,speech/*.en.* prose/*.en.*)
	$(BIN)/python -m recipes.training.distilling en --data "$(CORPORA)"

scores: $(VENV)/.recipes  ## print the scores on the test sets; MODEL=accurate for that model's
	$(call fetched,labelled/lectures-* switchboard ami disfl-qa duel disco-de fluent/* rev16 treebanks/de_gsd-test.*)
	$(BIN)/python -m recipes.experiments.scores --data "$(CORPORA)" $(call option,model,MODEL)

calibration: $(VENV)/.recipes  ## plot precision against recall, and scores against the truth
	$(call fetched,labelled/lectures-*)
	$(BIN)/python -m recipes.experiments.calibration --data "$(CORPORA)" --work "$(WORK)"

bench: $(VENV)/.torch  ## measure speed and memory against a tokenizer's; TABLES= names some
	$(call fetched,earnings22 speech/coderefinery.* speech/kiosk.* ami)
	@# pip does this for an installed package, and the start-up time should not depend on it.
	$(BIN)/python -m compileall -q sltclean
	$(BIN)/python -m recipes.experiments.bench --data "$(CORPORA)" --work $(WORK)/bench $(TABLES)

parser-table: $(VENV)/.recipes  ## compare the parser's four arrangements; CROSS_VALIDATE=1 for ten folds
	$(call fetched,switchboard)
	$(BIN)/python -m recipes.experiments.parser_table --data "$(CORPORA)" $(if $(CROSS_VALIDATE),--cross-validate) \
	  $(call option,conversations,CONVERSATIONS)

learning-curve: $(VENV)/.torch  ## plot the scores on lectures against the amount of labels
	$(call fetched,$(call lecture_data,$(LANGUAGES)))
	$(BIN)/python -m recipes.experiments.learning_curve --data "$(CORPORA)" --work "$(WORK)"

ablation: $(VENV)/.torch  ## show what each part adds; WORDS= sets the size of the training sample
	$(call fetched,$(call default_data,$(LANGUAGES)))
	+$(call both,ablation)

$(LANGUAGES:%=ablation-%): ablation-%: $(VENV)/.torch
	$(call fetched,$(call default_data,$*))
	$(BIN)/python -m recipes.experiments.ablation $* --data "$(CORPORA)" --work $(WORK)/$* $(if $(WORDS),--words $(WORDS))

wheel:  ## build a manylinux wheel and a source archive in dist/; PYTHON= names the interpreter
	@PYTHON="$(PYTHON)" wheels/build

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
