# Makes figures and a table in the manner of the thesis, and build/report.pdf from them.
#
#     make                 needs glpdraw, and pdflatex with TikZ
#     make figures         needs glpdraw alone
#     make GLPDRAW=../../target/release/glpdraw

GLPDRAW ?= glpdraw

# The worked example is not searched: A to E stand in the first five slots.
EXAMPLE = $(GLPDRAW) $< --theme thesis --start order.txt --effort none

GRAPHS = complete-split_6_15 cone_10_10 hypercube-join_3_3 torus_5_8 torus_10_10 mesh_4_4_4 \
	hypercube_6 tree_3_4 random_60_150 random_100_200
FIGURES = path cycle grid steps convergence caterpillar ring comparison

.PHONY: figures clean
.DELETE_ON_ERROR:
.SECONDARY:

build/report.pdf: report.tex $(FIGURES:%=build/%.tex)
	pdflatex -interaction=batchmode -halt-on-error -output-directory=build $<

figures: $(FIGURES:%=build/%.tex)

clean:
	rm -rf build

build:
	mkdir $@

# A graph's file is named by its family and numbers: torus_5_8.dot is `generate torus 5 8`.
build/%.dot: | build
	$(GLPDRAW) generate $(subst _, ,$*) -o $@

build/path.tex: ../graphs/five.dot order.txt | build
	$(EXAMPLE) --objective cmp --view input,routes --width 11cm -o $@

build/cycle.tex: ../graphs/five.dot order.txt | build
	$(EXAMPLE) --objective ccmp --view layout,routes --width 9.5cm -o $@

build/grid.tex: ../graphs/five.dot order.txt | build
	$(EXAMPLE) --objective 2dbmp --view layout,routes --width 10.5cm -o $@

SPLIT = $(GLPDRAW) $< --theme crowded.toml --objective ccmp --algorithm thesis --effort high

build/steps.tex: build/complete-split_5_50.dot crowded.toml
	$(SPLIT) --view steps --width 15.2cm -o $@

build/convergence.tex: build/complete-split_5_50.dot crowded.toml
	$(SPLIT) --view convergence --width 9cm -o $@

APART = $(GLPDRAW) $< --theme crowded.toml --objective cab --width 7.8cm

build/caterpillar.tex: build/caterpillar_9_3.dot crowded.toml
	$(APART) -o $@

build/ring.tex: build/cycle_50.dot crowded.toml
	$(APART) -o $@

build/comparison.tex: $(GRAPHS:%=build/%.dot)
	$(GLPDRAW) compare $^ --objective ccmp --algorithm auto,thesis,sequential -o $@
