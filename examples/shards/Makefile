# From a folder of compressed shards to a segmented corpus.
#
#     make -j 8 -f examples/shards/Makefile SHARDS=corpus OUT=segmented
#
# Every file is written with -o, so it appears only when it is whole. If the run is killed, the
# same command carries on from the finished files.

SHARDS ?= shards
OUT ?= segmented
MIN_COUNT ?= 1

NAMES := $(notdir $(wildcard $(addprefix $(SHARDS)/*.,gz bz2 xz)))
ifeq ($(NAMES),)
$(error no .gz, .bz2 or .xz file in $(SHARDS); set SHARDS)
endif

.PHONY: all
all: $(NAMES:%=$(OUT)/text/%)

$(OUT)/counts $(OUT)/text:
	mkdir -p $@

# make does the sharing of cores, so each command takes one.
$(NAMES:%=$(OUT)/counts/%): $(OUT)/counts/%: $(SHARDS)/% | $(OUT)/counts
	sv-words --jobs 1 --lower $< -o $@

$(OUT)/words.tsv: $(NAMES:%=$(OUT)/counts/%)
	sv-words --merge --min-count $(MIN_COUNT) $^ -o $@

$(OUT)/segmentation.tsv: $(OUT)/words.tsv
	sv-segment $< -o $@

$(NAMES:%=$(OUT)/text/%): $(OUT)/text/%: $(SHARDS)/% $(OUT)/segmentation.tsv | $(OUT)/text
	sv-apply --jobs 1 -s $(OUT)/segmentation.tsv $< -o $@
