# Draws each graph in src/ as SVG and PDF. `make check` fails if a figure is stale,
# and `make book` builds an mdBook round them. `make notes.docx` runs pandoc, and `make paper.pdf` Typst.
#
# Each graph's layout is kept in a JSON file beside it. Commit that file: an edited graph then
# keeps its old vertices in their order. Delete it to have the graph laid out afresh.

GLPDRAW ?= glpdraw
export GLPDRAW
STYLE ?= --width 12cm

NAMES := $(basename $(wildcard src/*.dot))
FIGURES := $(NAMES:=.svg) $(NAMES:=.pdf)

draw = $(GLPDRAW) $*.dot --start $*.json --stable $(STYLE) -o $*.json -o $*.svg -o $*.pdf

.PHONY: all check book clean
.PRECIOUS: %.json
all: $(NAMES:=.json) $(FIGURES)

# One run makes all three.
%.json %.svg %.pdf: %.dot
	$(draw) --strict --depfile $*.d

# A figure is drawn again when its theme, its table or one of its images changes.
-include $(NAMES:=.d)

check: $(NAMES:=.check)

%.check: %.dot
	$(draw) --check

book: all
	mdbook build

%.docx: %.md glpdraw.lua
	pandoc $< --lua-filter glpdraw.lua -o $@

%.print.pdf: %.dot
	$(GLPDRAW) $< --font serif --font-size 9pt --page 11.8x15cm -o $@

paper.pdf: paper.typ src/release.print.pdf
	typst compile $< $@

clean:
	rm -rf $(FIGURES) $(NAMES:=.d) src/*.print.pdf book notes.docx paper.pdf
