# `make gallery`. What it writes is committed, so that the manual can be read without building.

.PHONY: gallery

gallery: need-gallery ## Render docs/gallery.md and its pictures again
	@scripts/install-node-modules
	@$(MAKE) $(PARALLEL) -s all
	@node scripts/gallery.js
