# Builds the shared library and the manual page, installs them with the program, and makes the
# Debian package.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
SONAME := libgasket.so.1
SHARED := libgasket.so.$(VERSION)
PUBLIC_HEADERS := $(wildcard include/gasket/*.h)
DEB = build/gasket_$(VERSION)_$(shell dpkg --print-architecture).deb
DEB_MAINTAINER ?= The Gasket project

.PHONY: installable install uninstall deb

installable: $(OUT)/gasket $(OUT)/$(SHARED) $(OUT)/gasket.1

$(OUT)/$(SHARED): $(LIBRARY_OBJECTS) mk/libgasket.map
	$(call say,LINK) $(LINK) -shared -Wl,-soname,$(SONAME),--version-script,mk/libgasket.map,-z,defs \
	    $(LIBRARY_OBJECTS) $(call libs,$(LIBRARY_MODULES)) -o $@

$(OUT)/gasket.1: docs/gasket.1.in scripts/write-man-page $(OUT)/gasket
	$(call say,MAN) rm -f $@; scripts/write-man-page $(OUT)/gasket <$< >$@

install: ## Install the program, libgasket and the manual; takes PREFIX and DESTDIR
	@$(MAKE) $(PARALLEL) installable
	install -D -m 755 -t '$(DESTDIR)$(PREFIX)/bin' $(OUT)/gasket
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/include/gasket' $(PUBLIC_HEADERS)
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/share/man/man1' $(OUT)/gasket.1
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(OUT)/$(SHARED)
	ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libgasket.so'
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' mk/gasket.pc.in | \
	    install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/gasket.pc'
	@if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then /sbin/ldconfig; fi

uninstall: ## Remove what install installed, and no data
	rm -rf '$(DESTDIR)$(PREFIX)/include/gasket'
	rm -f $(foreach file,bin/gasket share/man/man1/gasket.1,'$(DESTDIR)$(PREFIX)/$(file)')
	rm -f $(foreach file,$(SHARED) $(SONAME) libgasket.so pkgconfig/gasket.pc,'$(DESTDIR)$(LIBDIR)/$(file)')

deb: need-build ## Make build/gasket_VERSION_ARCH.deb
	@rm -rf build/deb
	@$(MAKE) $(PARALLEL) install DESTDIR=build/deb/root PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	VERSION=$(VERSION) MAINTAINER='$(DEB_MAINTAINER)' NEEDS='$(APT_run)' \
	    scripts/make-deb build/deb/root $(DEB)
