# Rebuilds the tables and figures of Çöltekin (2010) and of Woods and Katz from public commands.
#
#     make -j 4 -f examples/reproduce/Makefile DATA=path/to/data OUT=results
#
# DATA has words.tsv, train.tsv and dev.tsv in a folder for each of FIRST and SECOND, and the text
# CORPUS in the first language. PEERS, if set, is a folder of LANGUAGE.morfessor.tsv files.

DATA ?= ../shared/data
OUT ?= results
FIRST ?= eng
SECOND ?= tur
CORPUS ?= $(DATA)/text/eng-brown.txt.xz
PEERS ?=

SHELL := bash
.SHELLFLAGS := -o pipefail -ec
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all

LANGUAGES := $(FIRST) $(SECOND)

# Çöltekin's first table. A threshold is found by ten-fold cross-validation.
RULES := letters $(if $(PEERS),morfessor) \
	sv pv sp pp sv-and-pv sv-or-pv nsv npv nsp npp nsv-and-npv nsv-or-npv
rule.letters := 1
rule.sv := sv >= ?
rule.pv := pv >= ?
rule.sv-and-pv := sv >= ? and pv >= ?
rule.sv-or-pv := sv >= ? or pv >= ?
rule.nsv := nsv >= ?
rule.npv := npv >= ?
rule.nsv-and-npv := nsv >= ? and npv >= ?
rule.nsv-or-npv := nsv >= ? or npv >= ?

# His second table. The full sets also serve for the runs across languages.
MODELS := sv pv sv+pv sv+pv+index sv+pv+index+w nsv npv nsv+npv nsv+npv+index nsv+npv+index+w
FULL := sv+pv+index+w nsv+npv+index+w
features = $(shell echo $1 | sed 's/+w/,pw,sw/; s/+index/,pos,rpos/; s/+/,/; s/n[sp]v/log(&)/g')

# Woods and Katz tuned their thresholds on their own list, so those of the presets become blanks.
PRESETS := hw1 hw2 hw3 hw3a hw4 hw5 hw6 hw7 hw8 hw8b hw9 hw9b hw10 hw10a hw11 hw11a hw11c hw11d
preset = $$(sv-cut --list-presets | awk -F '\t' '$$1 == "$1" { print $$2 }' | sed 's/>= [0-9.]*/>= ?/g')

# One row for each file of scores, named after the file.
collect = awk -F '\t' -v OFS='\t' 'BEGIN { print "run", "precision", "recall", "f1" } \
	FNR == 2 { name = FILENAME; sub(".*/", "", name); sub(/\.[a-z]*$$/, "", name); print name, $$2, $$3, $$4 }' $^ > $@

all: $(addprefix $(OUT)/,coltekin-1.tsv coltekin-2.tsv across.tsv woods-katz-1.tsv woods-katz-2.tsv \
	figure-3.png $(LANGUAGES:%=figure-5-%.png))

$(OUT):
	mkdir -p $@

$(LANGUAGES:%=$(OUT)/%.table): $(OUT)/%.table: $(DATA)/%/words.tsv | $(OUT)
	sv-count $< | sv-normalize > $@

$(LANGUAGES:%=$(OUT)/%.gold): $(OUT)/%.gold: $(DATA)/%/train.tsv $(DATA)/%/dev.tsv | $(OUT)
	cat $^ > $@

define for_language
$(OUT)/$1.morfessor.rule: $(PEERS)/$1.morfessor.tsv $(OUT)/$1.gold
	sv-eval -g $(OUT)/$1.gold $$< -o $$@

$(OUT)/$1.%.rule: $(OUT)/$1.table $(OUT)/$1.gold
	sv-tune -g $(OUT)/$1.gold -r "$$(or $$(rule.$$*),$$(call preset,$$*))" --report $$@ $$< > $$@.best

$(OUT)/$1.%.model: $(OUT)/$1.table $(OUT)/$1.gold
	sv-train -g $(OUT)/$1.gold --features '$$(call features,$$*)' --folds 10 --report $$@ $$< > $$@.json

$(OUT)/$2-to-$1.%.across: $(OUT)/$2.%.model $(OUT)/$1.table $(OUT)/$1.gold
	sv-predict -m $$<.json $(OUT)/$1.table | sv-cut -t 0.5 | sv-eval -g $(OUT)/$1.gold -o $$@
endef
$(eval $(call for_language,$(FIRST),$(SECOND)))
$(eval $(call for_language,$(SECOND),$(FIRST)))

$(OUT)/coltekin-1.tsv: $(foreach language,$(LANGUAGES),$(RULES:%=$(OUT)/$(language).%.rule))
	$(collect)

$(OUT)/coltekin-2.tsv: $(foreach language,$(LANGUAGES),$(MODELS:%=$(OUT)/$(language).%.model))
	$(collect)

$(OUT)/across.tsv: $(foreach pair,$(SECOND)-to-$(FIRST) $(FIRST)-to-$(SECOND),$(FULL:%=$(OUT)/$(pair).%.across))
	$(collect)

$(OUT)/%.base: $(OUT)/%.table
	sv-baseline $< -o $@

$(OUT)/random.base: $(DATA)/$(FIRST)/words.tsv | $(OUT)
	sv-baseline --random $< -o $@

$(OUT)/figure-3.png: $(LANGUAGES:%=$(OUT)/%.base) $(OUT)/random.base
	sv-plot $^ -o $@

$(OUT)/figure-5-%.png: $(OUT)/%.table $(OUT)/%.gold
	sv-plot -g $(OUT)/$*.gold --title $* $< -o $@

$(OUT)/corpus.words: $(CORPUS) | $(OUT)
	sv-words --min-count 2 --min-length 3 --drop-capitalized $< -o $@

$(OUT)/corpus.table: $(OUT)/corpus.words
	sv-count $< -o $@

$(OUT)/corpus.gold: $(OUT)/corpus.words $(OUT)/$(FIRST).gold
	awk -F '\t' 'NR == FNR { listed[$$1]; next } $$1 in listed' $^ > $@

$(OUT)/%.preset: $(OUT)/corpus.table $(OUT)/corpus.gold
	sv-tune -g $(OUT)/corpus.gold -r "$(call preset,$*)" --report $@ $< > $@.best

$(OUT)/woods-katz-1.tsv: $(PRESETS:%=$(OUT)/%.preset)
	$(collect)

$(OUT)/woods-katz-2.tsv: $(OUT)/hw11d.preset $(OUT)/corpus.table
	sv-cut -r "$$(cat $<.best)" $(OUT)/corpus.table | sv-morphs -o $@
