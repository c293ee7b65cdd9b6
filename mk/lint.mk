.PHONY: lint format print-tidy-flags print-layers

lint: ## Run every linter; FILES="src/http tests/unit/x_test.c" for only some
	scripts/lint $(FILES)

format: ## Rewrite the formatting; takes FILES too
	scripts/lint --fix $(FILES)

# Fewer paths for each function keep the static analyser to about a second a file.
print-tidy-flags:
	$(info $(BASE_FLAGS) -Itests -Xclang -analyzer-config -Xclang max-nodes=15000)

print-layers:
	$(info $(subst $() ,$(COMMA),$(LIBRARY_LAYERS)) $(subst $() ,$(COMMA),$(SERVICE_LAYERS)))
