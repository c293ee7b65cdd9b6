# `make lint` and `make format`, and the print-* goals by which their scripts ask for make's values.

.PHONY: lint format print-tidy-flags print-layers

lint: need-lint ## Run every linter; FILES="src/http tests/unit" for only some
	@scripts/install-node-modules
	@JOBS=$(JOBS) scripts/lint $(FILES)

format: need-lint ## Rewrite the formatting; takes FILES too
	@scripts/install-node-modules
	@scripts/lint --fix $(FILES)

# Fewer paths for each function keep the static analyser to about a second a file.
print-tidy-flags:
	$(info $(BASE_FLAGS) -Itests -Xclang -analyzer-config -Xclang max-nodes=15000)

print-layers:
	$(info $(LIBRARY_LAYERS):$(SERVICE_LAYERS))
