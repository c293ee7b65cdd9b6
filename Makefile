# `make help` lists the goals. mk/packages.mk says how they get the Debian packages that they need.

VERSION := 1.1.0
JOBS ?= $(shell nproc)
PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

# The folders of src/. Each uses only those before it.
LIBRARY_LAYERS := base geometry rule engine drawing import shapes color spec layout render
SERVICE_LAYERS := store jobs http cli

LIBRARY_MODULES := glib-2.0 jansson cairo pangocairo pangofc librsvg-2.0 gdk-pixbuf-2.0 libxml-2.0 \
                   geos libisal libtiff-4 lcms2 libjpeg libwebp libwebpmux
SERVICE_MODULES := libmicrohttpd uuid sqlite3 libpq libcurl
MODULES := $(LIBRARY_MODULES) $(SERVICE_MODULES)

# A variant is the same source with other flags, built under build/VARIANT.
VARIANT ?=
OUT := build$(if $(VARIANT),/$(VARIANT))
SANITIZE := -O1 -g1 -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAGS_asan := $(SANITIZE) -fsanitize=address,undefined
FLAGS_tsan := $(SANITIZE) -fsanitize=thread

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# clang 14 takes a variable that exists for its cleanup to be unused.
IS_CLANG = $(findstring clang,$(CC))
WARNINGS += $(if $(IS_CLANG),-Wno-unused-variable)
WERROR ?= -Werror
# Layouts are reproducible only if no compiler fuses or reorders floating-point operations.
EXACT := -ffp-contract=off -fno-math-errno
# gcc 12's vectoriser fuses rotations in spite of that, wherever -march offers the instructions.
EXACT += $(if $(filter x86_64,$(shell uname -m)),-mno-fma -mno-fma4 -mno-avx512f)
# One set of objects serves both the program and the shared library.
PIC := -fPIC -fno-semantic-interposition

# These ask pkg-config when a recipe runs, by which time the packages are installed. The eval keeps
# the first answer, so that it is not asked again for each file.
MODULE_FLAGS = $(eval MODULE_FLAGS := $(shell pkg-config --cflags $(MODULES)))$(MODULE_FLAGS)
INCLUDES = -Iinclude -Isrc $(patsubst -I%,-isystem %,$(MODULE_FLAGS))
BASE_FLAGS = -std=c11 -D_GNU_SOURCE -DGASKET_VERSION='"$(VERSION)"' -pthread $(INCLUDES) $(CPPFLAGS)
CODE_FLAGS = -pthread $(PIC) $(CFLAGS) $(FLAGS_$(VARIANT)) $(EXACT)
ALL_FLAGS = $(BASE_FLAGS) $(CODE_FLAGS)
libs = -Wl,--as-needed $(shell pkg-config --libs $1) -lm
LIBS = $(call libs,$(MODULES))
LINK = $(CC) $(CODE_FLAGS) $(LDFLAGS) $(LDFLAGS_$(VARIANT))

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(OUT)/obj/%.o)
LIBRARY_OBJECTS := $(filter $(LIBRARY_LAYERS:%=$(OUT)/obj/src/%/%),$(OBJECTS))

# Reading GLib's headers is half the work of compiling, so variants read them once. The plain build
# does not, and so still notices a missing #include; nor does ccache, which could cache nothing.
PRECOMPILED := $(if $(VARIANT),$(if $(filter ccache,$(CC)),,$(OUT)/common.h.gch))
COMPILE = $(CC) $(ALL_FLAGS) $(PRECOMPILED:%.gch=-include %) -MMD -MP -c $< -o $@

# Prints one short line for a step; V=1 prints the commands instead.
say = $(if $(V),,@printf '  %-5s %s\n' $1 $@;) mkdir -p $(@D);

.PHONY: all run clean help
.PRECIOUS: $(OUT)/obj/tests/%.o
.DELETE_ON_ERROR:

all: $(OUT)/gasket ## Build build/gasket

run: ## Build and serve on localhost:8080; ARGS="--workers 4" passes flags
	@$(MAKE) $(PARALLEL) all
	$(OUT)/gasket serve $(ARGS)

clean: ## Remove everything that was built
	rm -rf build

help: ## List these goals
	@sed -n 's/^\([a-z-]*\):.* ## /\1\t/p' Makefile mk/*.mk | expand -t 12

include $(wildcard mk/*.mk)

$(OUT)/common.h.gch: Makefile | need-build
	$(call say,CC) printf '#include <%s.h>\n' glib jansson math string >$(@:.gch=); \
	    $(CC) $(ALL_FLAGS) -x c-header -MD -MP -MF $@.d $(@:.gch=) -o $@

$(OUT)/obj/src/%.o: src/%.c $(PRECOMPILED) | need-build
	$(call say,CC) $(COMPILE) $(WARNINGS) $(WERROR)

$(OUT)/obj/tests/%.o: tests/%.c $(PRECOMPILED) | need-build
	$(call say,CC) $(COMPILE) -Itests -Wall

# Thin archives, for linking within the build: libgasket's objects, and all the objects.
$(OUT)/library.a: $(LIBRARY_OBJECTS)
$(OUT)/internal.a: $(OBJECTS)
$(OUT)/%.a:
	$(call say,AR) rm -f $@; $(AR) qcsT $@ $^

$(OUT)/gasket: $(OUT)/obj/src/cli/main.o $(OUT)/internal.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -o $@

-include $(PRECOMPILED:%=%.d) $(shell find $(OUT)/obj -name '*.d' 2>/dev/null)
