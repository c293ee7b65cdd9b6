# Compiles static/ and openapi.yaml into the binary, as the table that src/http/routes/embedded_files.h declares.

EMBEDDED := openapi.yaml $(sort $(shell find static -type f ! -name '.*' 2>/dev/null))
EMBEDDED_FOLDERS := $(shell find static -type d 2>/dev/null)
OBJECTS += $(OUT)/obj/embedded.o

# The folders are prerequisites so that removing a file rebuilds the table.
build/embedded.c: mk/embed.mk $(EMBEDDED) $(EMBEDDED_FOLDERS)
	$(call say,EMBED) { \
	   echo '#include "http/routes/embedded_files.h"'; \
	   echo 'const embedded_file EMBEDDED_FILES[] = {'; \
	   for file in $(EMBEDDED); do \
	       echo "{\"/$$file\", $$(wc -c <$$file), \"\""; \
	       od -An -v -to1 $$file | sed 's/ /\\/g; s/.*/"&"/'; \
	       echo '},'; \
	   done; \
	   echo '{0}};'; } >$@.$$$$ && mv $@.$$$$ $@

$(OUT)/obj/embedded.o: build/embedded.c src/http/routes/embedded_files.h | need-build
	$(call say,CC) $(CC) -Isrc $(CODE_FLAGS) -c $< -o $@

.PHONY: openapi
openapi: $(OUT)/gasket ## Bring the spec's schemas in openapi.yaml into step with the catalog
	@scripts/install-node-modules
	GASKET_BINARY=$< node scripts/spec-schemas.js
	scripts/lint --fix openapi.yaml
