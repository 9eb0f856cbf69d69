# `make` checks every proof, and `make assumptions` then prints the axioms that they use.
# Needs Coq and Coquelicot.

FILES := $(shell grep '\.v$$' _CoqProject)
# Loading Coquelicot gives a warning about its own coercions.
COQC := coqc -Q . Exactseq -noglob -w -ambiguous-paths

.PHONY: all assumptions clean
.DELETE_ON_ERROR:

all: $(filter-out Assumptions.vo Conjecture.vo,$(FILES:.v=.vo))

assumptions: all
	$(COQC) Assumptions.v

clean:
	rm -f .depend $(foreach kind,vo vos vok,$(FILES:.v=.$(kind)))

%.vo: %.v
	$(COQC) $<

.depend: _CoqProject $(FILES)
	@coqdep -Q . Exactseq $(FILES) > $@

include .depend
