# `make fuzz`: builds each tests/fuzz/NAME_fuzz.c with libFuzzer and the sanitizers, and runs it.

FUZZERS ?= $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_SECONDS ?= 60
FLAGS_fuzz := $(SANITIZE) -fsanitize=fuzzer-no-link,address,undefined

.PHONY: fuzz

# What the fuzzers learn stays in build/fuzz/corpus for the next run.
fuzz: need-fuzz ## Fuzz each reader; FUZZERS=spec FUZZ_SECONDS=600 choose which and how long
	@$(MAKE) $(PARALLEL) -s build/make_seed
	@$(MAKE) $(PARALLEL) -s VARIANT=fuzz CC=$(CLANG) $(FUZZERS:%=build/fuzz/%_fuzz)
	@scripts/fuzz $(FUZZ_SECONDS) $(FUZZERS)

$(OUT)/%_fuzz: $(OUT)/obj/tests/fuzz/%_fuzz.o $(OUT)/internal.a
	$(call say,LINK) $(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

$(OUT)/make_seed: $(OUT)/obj/tests/fuzz/make_seed.o $(OUT)/library.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -o $@
