# `make bench`. The baselines are naive programs, from tests/bench/, that Gasket is timed against.

BASELINES := $(OUT)/bench/plain_search $(OUT)/bench/plain_cairo $(OUT)/bench/plain_jpeg

.PHONY: bench

bench: need-bench ## Measure Gasket beside its baselines; ARGS=--help lists the options
	@scripts/install-node-modules
	@$(MAKE) $(PARALLEL) -s all $(BASELINES)
	@node tests/bench/bench.js $(ARGS)

$(OUT)/bench/%: $(OUT)/obj/tests/bench/%.o $(OUT)/obj/tests/bench/layout_file.o $(OUT)/internal.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -o $@
