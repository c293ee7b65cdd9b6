# `make` builds build/gasket. VARIANT=asan or VARIANT=tsan builds under build/VARIANT instead.

VERSION := 1.0.0
VARIANT ?=
OUT := build$(if $(VARIANT),/$(VARIANT))

# The folders of src/. Each uses only those before it.
LIBRARY_LAYERS := base geometry rule shapes color spec layout engine render
SERVICE_LAYERS := store jobs http cli
COMMA := ,

LIBRARY_PACKAGES := glib-2.0 jansson cairo pangocairo librsvg-2.0 gdk-pixbuf-2.0 libxml-2.0 geos \
                    libisal libtiff-4
SERVICE_PACKAGES := libmicrohttpd yaml-0.1 uuid sqlite3 libpq libcurl
PACKAGES := $(LIBRARY_PACKAGES) $(SERVICE_PACKAGES)

CFLAGS ?= -O2 -g
FLAGS_asan := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAGS_tsan := -O1 -fsanitize=thread
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror
# Layouts are reproducible only if no compiler fuses or reorders floating-point operations.
EXACT := -ffp-contract=off -fno-math-errno
INCLUDES := -Iinclude -Isrc $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
BASE_FLAGS := -std=c11 -D_GNU_SOURCE -DGASKET_VERSION='"$(VERSION)"' -pthread $(EXACT) $(INCLUDES)
ALL_FLAGS := $(BASE_FLAGS) $(CFLAGS) $(FLAGS_$(VARIANT))
LIBS := -Wl,--as-needed $(shell pkg-config --libs $(PACKAGES)) -lm

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(OUT)/obj/%.o)
SUPPORT := $(patsubst %.c,$(OUT)/obj/%.o,$(wildcard tests/support/*.c))
UNIT_TESTS := $(patsubst tests/unit/%.c,$(OUT)/tests/%,$(wildcard tests/unit/*_test.c))

.PHONY: all clean
.SECONDARY:
all: $(OUT)/gasket

-include $(wildcard mk/*.mk)

$(OUT)/obj/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(CC) $(ALL_FLAGS) $(WARNINGS) -MMD -MP -c $< -o $@

$(OUT)/obj/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(CC) $(ALL_FLAGS) -Itests -Wall -MMD -MP -c $< -o $@

$(OUT)/internal.a: $(OBJECTS)
	@rm -f $@
	$(AR) qcsT $@ $^

$(OUT)/support.a: $(SUPPORT)
	@rm -f $@
	$(AR) qcsT $@ $^

$(OUT)/gasket: $(OUT)/obj/src/cli/main.o $(OUT)/internal.a
	$(CC) $(ALL_FLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(OUT)/tests/%: $(OUT)/obj/tests/unit/%.o $(OUT)/support.a $(OUT)/internal.a
	@mkdir -p $(@D)
	$(CC) $(ALL_FLAGS) $(LDFLAGS) $^ $(LIBS) -lcmocka -o $@

clean:
	rm -rf build

-include $(shell find $(OUT)/obj -name '*.d' 2>/dev/null)
