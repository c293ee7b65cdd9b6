# Compiles static/ and the API description, as YAML and as JSON, into the binary. They become the
# table that src/http/routes/embedded_files.h declares.
#
# All variants share what is made here, and may be built at the same time. So each file is written
# under a name that holds the shell's process id, and then renamed.

EMBEDDED := openapi.yaml build/openapi.json \
            $(sort $(shell find static -type f ! -name '.*' 2>/dev/null))
EMBEDDED_FOLDERS := $(shell find static -type d 2>/dev/null)
OBJECTS += $(OUT)/obj/embedded.o

build/yaml_to_json: mk/yaml_to_json.c | need-build
	$(call say,CC) $(CC) -std=c11 $(WARNINGS) $(WERROR) $< \
	    $$(pkg-config --cflags --libs yaml-0.1 jansson) -o $@.$$$$ && mv $@.$$$$ $@

build/openapi.json: openapi.yaml build/yaml_to_json
	$(call say,JSON) build/yaml_to_json <$< >$@.$$$$ && mv $@.$$$$ $@

# Each file becomes a row: its URL path, its size, and its bytes as octal escapes. The folders are
# prerequisites so that removing a file rebuilds the table.
build/embedded.c: mk/embed.mk $(EMBEDDED) $(EMBEDDED_FOLDERS)
	$(call say,EMBED) { \
	   echo '#include "http/routes/embedded_files.h"'; \
	   echo 'const embedded_file EMBEDDED_FILES[] = {'; \
	   for file in $(EMBEDDED); do \
	       echo "{\"/$${file#build/}\", $$(wc -c <$$file), \"\""; \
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
