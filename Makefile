# Each target sets up what it needs in .venv. Only bench, reproduce and model need the data,
# which make data builds.

PYTHON ?= python3
VENV ?= .venv
BUILD := build
DATA ?= $(or $(wildcard ../shared/data),$(BUILD)/data)
SOURCES_HOST ?= https://github.com

SHELL := bash
.SHELLFLAGS := -o pipefail -ec
export PATH := $(abspath $(VENV))/bin:$(PATH)
# Python compiles the modules that it uses, once, which is far less than pip would compile.
export PYTHONDONTWRITEBYTECODE :=
INSTALL := install -q --no-compile
PYTEST := -m pytest -n auto --dist worksteal
export SVTOOLS_DATA := $(abspath $(DATA))

LANGUAGES := $(shell cut -f 1 $(DATA)/languages.tsv 2> /dev/null | tail -n +2)
PEERS := $(foreach run,morfessor crf $(addprefix unigram,500 1000 2000 4000 8000 16000 200-bare 1000-bare 4000-bare),$(LANGUAGES:%=$(BUILD)/peers/%.$(run).tsv))
BENCHMARKS := accuracy study intervals languages first_use labels many_labels walkthrough lexicons glosses glossing stems lemmas stemming_speed search unlisted latency vocabularies morphscore sequences context speed corpus

.PHONY: demo test test-quick test-spark test-floors fuzz lint man data model rankers languages test-opensearch reproduce bench $(BENCHMARKS:%=bench-%) bench-curve clean
.DELETE_ON_ERROR:
.SECONDARY:

demo: $(VENV)/with-wordlists
	@mkdir -p $(BUILD)/demo
	sv-words --language en --top 100000 -o $(BUILD)/demo/words.tsv
	sv-segment $(BUILD)/demo/words.tsv -o $(BUILD)/demo/segmented.tsv
	@awk 'length($$1) > 8 && NR > 2000 && ++n % 400 == 0 && n <= 6000' $(BUILD)/demo/segmented.tsv
	sv-count $(BUILD)/demo/words.tsv | sv-normalize | sv-show -w hopelessly -t 1.5

test test-quick: $(VENV)/with-test+plot+wordlists+tokenizer+loaders+training $(BUILD)/tokenizers-1/tokenizers
	python $(PYTEST) -m 'not spark $(if $(findstring quick,$@),and not slow)'

# transformers needs tokenizers 0.x, so 1.x goes in a folder of its own.
$(BUILD)/tokenizers-1/tokenizers: | $(VENV)/pyvenv.cfg
	$(VENV)/bin/pip $(INSTALL) --no-deps --target $(@D) 'tokenizers>=1,<2'

test-spark: $(VENV)/with-test+spark
	python -m pytest -m spark

# The quick tests, and the slow ones that lean on a library, on the oldest version of each dependency that setup.cfg allows.
test-floors: | $(VENV)/pyvenv.cfg
	$(PYTHON) -m venv --without-pip $(BUILD)/floors
	pip --python $(BUILD)/floors/bin/python $(INSTALL) '.[test,plot,wordlists,tokenizer]' \
		$$(sed -n '/^install_requires/,/^scripts/s/>=/==/p; /^wordlists/,/^spark/s/>=/==/p' setup.cfg)
	$(BUILD)/floors/bin/python $(PYTEST) -m 'not spark and (floors or not slow)'

# Outside CI, which tries only a few examples of each kind of file.
FUZZ ?= 2000
fuzz: $(VENV)/with-test
	SVTOOLS_FUZZ=$(FUZZ) python $(PYTEST) tests/fuzzing

# Outside CI. It needs micromamba, and starts a server on the loopback interface.
test-opensearch: $(VENV)/with-test+wordlists $(BUILD)/opensearch
	OPENSEARCH_PREFIX=$(abspath $(BUILD)/opensearch) python -m pytest tests/text/test_opensearch.py

$(BUILD)/opensearch:
	micromamba create -q -y -p $(abspath $@) -c conda-forge opensearch=3.5.0

lint: $(VENV)/with-lint+plot+wordlists
	ruff check .
	ruff format --check .
	mypy
	mypy --platform win32 --cache-dir .mypy_cache/win32 svtools

man: $(VENV)/with-plot
	python man/generate.py man

data: $(VENV)/with-data
	python -m recipes --host $(SOURCES_HOST) $(BUILD)/sources $(BUILD)/data

$(DATA)/languages.tsv:
	@echo 'There is no data in $(DATA); run make data, or give DATA=FOLDER.' >&2; exit 1

model: $(BUILD)/morphology/all.json
	cp $(BUILD)/base/all.json svtools/segmenter/learning/pretrained/weights.json
	cp $< svtools/morphology/weights.json

# What the package ships of each ready-made language. Run it after model or rankers, or a change of labels.
languages: $(VENV)/with-wordlists
	OPENBLAS_NUM_THREADS=1 python -m training.languages

rankers: $(VENV)/with-training+wordlists | $(DATA)/languages.tsv
	OPENBLAS_NUM_THREADS=1 python -m training.lemma_rankers $(DATA) $(BUILD)
	cp $(BUILD)/lemmas/rankers.json svtools/morphology/lemmas/rankers.json

reproduce: $(VENV)/with-plot $(BUILD)/peers/eng.morfessor.tsv $(BUILD)/peers/tur.morfessor.tsv
	$(MAKE) -f examples/reproduce/Makefile DATA=$(DATA) OUT=$(BUILD)/reproduce PEERS=$(BUILD)/peers

# One at a time, even under -j, because timings need the whole machine.
bench: $(PEERS) $(BUILD)/base/all.json
	for name in $(BENCHMARKS) curve; do $(MAKE) bench-$$name; done

bench-accuracy bench-labels: $(PEERS) $(BUILD)/base/all.json
bench-many_labels bench-walkthrough bench-lexicons bench-glosses bench-vocabularies bench-context: $(BUILD)/base/all.json
bench-stems bench-search bench-unlisted: $(BUILD)/morphology/all.json
bench-languages: $(BUILD)/base/withheld.json
bench-context: $(BUILD)/peers/mal.morfessor.tsv
bench-corpus: $(VENV)/with-spark
$(BENCHMARKS:%=bench-%): bench-%: $(VENV)/with-bench | $(DATA)/languages.tsv
	@mkdir -p $(BUILD) && python -m compileall -q svtools
	python -m bench.$* $(DATA) $(BUILD) | tee $(BUILD)/$*.md

bench-curve: $(BUILD)/base/all.json
	OPENBLAS_NUM_THREADS=1 python -m bench.curve $(DATA) $(BUILD) | tee $(BUILD)/curve.md

$(BUILD)/base/all.json: $(filter-out %/draw_words.py %/languages.py %/lemma_rankers.py %/withheld_weights.py,$(wildcard training/*.py $(addprefix svtools/segmenter/learning/,features/*.py pretrained/*.py))) | $(DATA)/languages.tsv $(VENV)/with-training
	OPENBLAS_NUM_THREADS=1 python -m training.segmenter_weights $(DATA) $(BUILD)/base

$(BUILD)/base/withheld.json: | $(DATA)/languages.tsv $(VENV)/with-training
	OPENBLAS_NUM_THREADS=1 python -m training.withheld_weights $(DATA) $(@D)

$(BUILD)/morphology/all.json: $(BUILD)/base/all.json $(wildcard $(addprefix svtools/morphology/,*.py roles/*.py stems/*.py))
	OPENBLAS_NUM_THREADS=1 python -m training.morphology_weights $(DATA) $(BUILD)

$(PEERS): $(BUILD)/peers/%.tsv: | $(DATA)/languages.tsv $(VENV)/with-bench
	@mkdir -p $(@D)
	python bench/peers.py $(call peer,$(subst .,,$(suffix $*)),$(DATA)/$(basename $*)) > $@
peer = $(if $(filter unigram%,$1),unigram $2/words.tsv $(1:unigram%=%),$(if $(filter crf,$1),crf $2/dev.tsv $2/train.tsv,$1 $2/words.tsv))

comma := ,
$(VENV)/with-%: setup.cfg $(wildcard bin/*) | $(VENV)/pyvenv.cfg
	$(VENV)/bin/pip $(INSTALL) -e '.[$(subst +,$(comma),$*)]'
	@touch $@

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

clean:
	rm -rf $(BUILD) $(VENV) *.egg-info
