# Each test program is a target under build/results, so make spreads building and testing over the
# cores. scripts/run-test records its counts there, and scripts/sum-tests adds them up.
#
# A variant is the whole source built again under build/VARIANT, with FLAGS_VARIANT. Those here are
# asan and tsan, for the sanitizers, and one for each compiler and level of optimisation.

RESULTS := build/results
UNIT := $(patsubst tests/unit/%.c,%,$(wildcard tests/unit/*_test.c))
# The tests in JavaScript, which run a built program.
BLACK_BOX := $(patsubst tests/%.test.js,%,$(wildcard tests/*/*.test.js))
# What runs a second time, under ThreadSanitizer.
THREADED_UNIT := picture_writing_test store_test
THREADED_BLACK_BOX := service/jobs service/clients service/pool service/webhooks

TESTS := $(BLACK_BOX) $(UNIT:%=unit/%) $(THREADED_UNIT:%=tsan/unit/%) $(THREADED_BLACK_BOX:%=tsan/%)
# The first needs PostgreSQL. The others take long, and golden hashes notice a moved layout.
SLOW_UNIT := store_test pattern_soundness_test presets_test engine_test \
             compose_evenness_test compose_soundness_test
# `make check` runs these on the plain build. They need no browser and no database server.
QUICK_TESTS := $(filter source/%,$(BLACK_BOX)) \
               $(addprefix plain/,$(addprefix unit/,$(filter-out $(SLOW_UNIT),$(UNIT))) \
                                  service/jobs service/openapi service/pictures)

# Those of a list of tests whose names hold the text of ONLY.
only = $(strip $(if $(ONLY),$(foreach t,$1,$(if $(findstring $(ONLY),$t),$t)),$1))
CHOSEN := $(call only,$(TESTS))

# Linked statically, gcc's two runtimes share one log file.
LDFLAGS_asan = $(if $(IS_CLANG),,-static-libasan -static-libubsan)

# -march=native offers the compilers fused multiply-add, which they must not use.
COMPILERS := gcc-O0 gcc-O3 clang-O0 clang-O3
FLAGS_gcc-O0 := -O0 -g0
FLAGS_gcc-O3 := -O3 -g0 -march=native
FLAGS_clang-O0 := $(FLAGS_gcc-O0)
FLAGS_clang-O3 := $(FLAGS_gcc-O3)

.PHONY: test check asan-build tsan-build $(COMPILERS:%=%-build)

# Runs a list of tests, going on after any failure, and adds up their counts. The sed drops a
# line for each test that would otherwise bury a compiler's error.
define run_tests
	$(if $1,,$(error No test of `make $@` has `$(ONLY)` in its name))
	@scripts/install-node-modules
	@rm -rf $(RESULTS)
	+@$(MAKE) $(PARALLEL) -s -k $(1:%=$(RESULTS)/%.count) 2>&1 | sed -u '/ not remade because of/d'
	@scripts/sum-tests $(1:%=$(RESULTS)/%.count)
endef

test: need-test ## Run every test; ONLY=unit/ for those whose names hold that text
	$(call run_tests,$(CHOSEN))

check: need-check ## Run the quick tests, before each commit; takes ONLY too
	$(call run_tests,$(call only,$(QUICK_TESTS)))

# Each VARIANT-build is one run of make, so that no two write the same object at once.
CHOSEN_UNIT := $(patsubst unit/%,%,$(filter unit/%,$(CHOSEN)))
export ONLY

asan-build:
	@$(MAKE) VARIANT=asan build/asan/gasket build/asan/gasket-stalling \
	    $(CHOSEN_UNIT:%=build/asan/tests/%)

tsan-build:
	@$(MAKE) VARIANT=tsan CC=$(CLANG) build/tsan/gasket build/tsan/gasket-stalling \
	    $(THREADED_UNIT:%=build/tsan/tests/%)

CLANG := '$(filter ccache,$(CC)) clang'
$(COMPILERS:%=%-build): %-build:
	@$(MAKE) VARIANT=$* CC='$(filter ccache,$(CC)) $(firstword $(subst -, ,$*))' build/$*/layout_hash

RUN_NODE = GASKET_RELEASE_BINARY=$(CURDIR)/build/gasket scripts/run-test $@ node --test-reporter=tap

$(RESULTS)/unit/%.count: asan-build
	@GASKET_BINARY=$(CURDIR)/build/asan/gasket scripts/run-test $@ build/asan/tests/$*

$(RESULTS)/tsan/unit/%.count: tsan-build
	@GASKET_BINARY=$(CURDIR)/build/tsan/gasket scripts/run-test $@ build/tsan/tests/$*

$(RESULTS)/tsan/%.count: tsan-build build/gasket
	@GASKET_BINARY=$(CURDIR)/build/tsan/gasket $(RUN_NODE) tests/$*.test.js

# The targets are listed, since among patterns make prefers one whose prerequisites exist already.
$(UNIT:%=$(RESULTS)/plain/unit/%.count): $(RESULTS)/plain/unit/%.count: build/tests/% build/gasket
	@GASKET_BINARY=$(CURDIR)/build/gasket scripts/run-test $@ $<

$(RESULTS)/plain/%.count: build/gasket build/gasket-stalling
	@$(RUN_NODE) tests/$*.test.js

$(RESULTS)/source/%.count: build/gasket
	@$(RUN_NODE) tests/source/$*.test.js

# The service's own tests hold its routes to the sanitizers; a browser needs the speed.
$(RESULTS)/browser/%.count: build/gasket build/gasket-stalling
	@$(RUN_NODE) tests/browser/$*.test.js

$(RESULTS)/release/%.count: build/gasket
	@$(RUN_NODE) tests/release/$*.test.js

$(RESULTS)/%.count: asan-build build/gasket
	@GASKET_BINARY=$(CURDIR)/build/asan/gasket $(RUN_NODE) tests/$*.test.js

$(RESULTS)/release/compilers.count: $(COMPILERS:%=%-build)
$(RESULTS)/release/library.count: build/$(SHARED)
$(RESULTS)/release/install.count: build/gasket.1 build/$(SHARED)

$(OUT)/support.a: $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard tests/support/*.c))

.PRECIOUS: $(OUT)/tests/%
$(OUT)/tests/%: $(OUT)/obj/tests/unit/%.o $(OUT)/support.a $(OUT)/internal.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -lcmocka -o $@

# The program, but for one spec that it never finishes: see tests/support/stall.c.
$(OUT)/gasket-stalling: $(OUT)/obj/src/cli/main.o $(OUT)/obj/tests/support/stall.o $(OUT)/internal.a
	$(call say,LINK) $(LINK) -Wl,--wrap=gasket_layout_create $^ $(LIBS) -o $@

$(OUT)/layout_hash: $(OUT)/obj/tests/release/layout_hash.o $(OUT)/library.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -o $@
