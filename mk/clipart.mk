# `make clipart`: compares Gasket's pictures of Debian's clip art with Chromium's. It is not in CI.

.PHONY: clipart

clipart: need-check ## Compare 500 real SVGs with Chromium; ARGS="--seed 2" picks others
	@scripts/install-packages chromium openclipart-svg
	@scripts/install-node-modules
	@$(MAKE) $(PARALLEL) -s $(OUT)/paint_upload
	@node tests/clipart/compare.js $(ARGS)

build/results/browser/svg-uploads.count: build/paint_upload

$(OUT)/paint_upload: $(OUT)/obj/tests/clipart/paint_upload.o $(OUT)/library.a
	$(call say,LINK) $(LINK) $^ $(LIBS) -o $@
