# Five segmenters on one language. The study ends in OUT/comparison.tsv and OUT/comparison.pdf.
#
#     make -f examples/study/Makefile WORDS=words.tsv GOLD=gold.tsv
#
# GOLD has word<TAB>morphs on each line, with no header. Every other word of it is for tuning and
# labels, and the rest are scored. It needs the extra named bench, for Morfessor and SentencePiece.

WORDS ?= words.tsv
GOLD ?= gold.tsv
OUT ?= study
PIECES ?= 250 500 1000 2000 4000 8000
# The others are tested against the first.
SYSTEMS ?= Morfessor SentencePiece variety sv-segment sv-segment+labels

SHELL := bash
.SHELLFLAGS := -o pipefail -ec
.DELETE_ON_ERROR:

$(OUT)/comparison.pdf: $(OUT)/comparison.tsv
	sv-plot $< -o $@

$(OUT)/comparison.tsv: $(SYSTEMS:%=$(OUT)/%.txt) | $(OUT)/test.tsv
	sv-eval -g $(OUT)/test.tsv --compare $(SYSTEMS:%=--label %) $^ -o $@

# All the lines of one word go to the same half.
$(OUT)/train.tsv $(OUT)/test.tsv: $(OUT)/%.tsv: $(GOLD)
	mkdir -p $(OUT)
	awk -F '\t' 'NF > 1 && !($$1 in half) { half[$$1] = n++ % 2 ? "test" : "train" } half[$$1] == "$*"' $< > $@

# Every system sees the same list, which has the gold words but not their morphs.
$(OUT)/list.tsv: $(WORDS) $(OUT)/train.tsv $(OUT)/test.tsv
	sv-words --merge $< | awk -F '\t' '!seen[$$1]++ { print $$1 "\t" (FILENAME == "-" ? $$2 : 1) }' - $(wordlist 2,3,$^) > $@

$(OUT)/types.txt: $(OUT)/list.tsv
	cut -f 1 $< > $@

# Normalized successor variety, cut at the threshold that is best on the training words.
$(OUT)/table.tsv: $(OUT)/list.tsv
	sv-baseline $< -o $(OUT)/base.tsv
	sv-count $< | sv-normalize -b $(OUT)/base.tsv -o $@

$(OUT)/variety.txt: $(OUT)/table.tsv $(OUT)/train.tsv
	sv-tune -g $(OUT)/train.tsv -r 'nsv >= ?' $< -o $(OUT)/variety.rule
	sv-cut -r "$$(cat $(OUT)/variety.rule)" $< -o $@

# Without --generic, a language that it recognizes would get weights fitted to that language's gold.
$(OUT)/sv-segment.txt: $(OUT)/list.tsv
	sv-segment --generic $< -o $@

$(OUT)/sv-segment+labels.txt: $(OUT)/list.tsv $(OUT)/train.tsv
	sv-segment --generic -g $(OUT)/train.tsv $< -o $@

$(OUT)/Morfessor.txt: $(OUT)/types.txt
	morfessor-train --encoding utf-8 --randseed 1 --traindata-list $< -S $@ 2> $(OUT)/Morfessor.log

# A unigram model of each size, and then the one that is best on the training words.
$(OUT)/pieces-%: $(OUT)/types.txt
	python -X utf8 -c "$$UNIGRAM" $< $* $@ > $@

define UNIGRAM
import sys, sentencepiece as spm
words, size, name = sys.argv[1:]
spm.SentencePieceTrainer.train(
    input=words, model_prefix=name, vocab_size=int(size), hard_vocab_limit=False, character_coverage=1,
    normalization_rule_name="identity", split_by_unicode_script=False, num_threads=1, minloglevel=2)
for pieces in spm.SentencePieceProcessor(name + ".model").encode(open(words).read().splitlines(), out_type=str):
    print(*pieces)
endef
export UNIGRAM

$(OUT)/SentencePiece.txt: $(PIECES:%=$(OUT)/pieces-%) | $(OUT)/train.tsv
	sv-eval -g $(OUT)/train.tsv --compare $^ -o $(OUT)/sizes.tsv
	cp "$$(awk -F '\t' 'NR > 1 && $$4 + 0 >= top { top = $$4; best = $$5 } END { print best }' $(OUT)/sizes.tsv)" $@
