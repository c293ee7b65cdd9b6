.PHONY: gallery

gallery: need-gallery ## Draw docs/gallery.md and its pictures again
	@scripts/install-node-modules
	@$(MAKE) $(PARALLEL) -s all
	@node scripts/gallery.js
