# Draws each graph in src/ as SVG and PDF. `make check` fails if a figure is stale, and
# `make book` builds an mdBook round them.
#
# Each graph's layout is kept in a JSON file beside it. Commit that file: an edited graph then
# keeps its old vertices in their order. Delete it to have the graph laid out afresh.

GLPDRAW ?= glpdraw
export GLPDRAW
STYLE ?= --width 12cm

GRAPHS := $(wildcard src/*.dot)
LAYOUTS := $(GRAPHS:.dot=.json)
FIGURES := $(GRAPHS:.dot=.svg) $(GRAPHS:.dot=.pdf)

# Draws the graph $(1) exactly as its saved layout has it.
draw = $(GLPDRAW) $(1).dot --start $(1).json --effort none $(STYLE)

.PHONY: all check book clean
all: $(LAYOUTS) $(FIGURES)

%.json: %.dot
	$(GLPDRAW) $< $(if $(wildcard $@),--start $@ --stable) -o $@

%.svg: %.dot %.json
	$(call draw,$*) -o $@

%.pdf: %.dot %.json
	$(call draw,$*) -o $@

check:
	$(foreach name,$(GRAPHS:.dot=),$(call draw,$(name)) --check -o $(name).svg -o $(name).pdf &&) true

book: all
	mdbook build

clean:
	rm -rf $(FIGURES) book
