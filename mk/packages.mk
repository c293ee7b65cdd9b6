# The Debian packages that each kind of work needs. A goal that depends on need-KIND makes sure of
# them first, unless INSTALL_PACKAGES=no. As root, it installs those that are missing. For other
# users only `make run`, `make test` and `make deps` call sudo; any other goal prints the command.

# What the program finds at run time: fonts, and gdk-pixbuf's plug-ins for more picture formats.
APT_run := fonts-dejavu-core fonts-noto-core fonts-wqy-microhei fonts-noto-color-emoji \
           libavif-gdk-pixbuf heif-gdk-pixbuf
APT_build := build-essential pkg-config libmicrohttpd-dev libjansson-dev libcairo2-dev uuid-dev \
             libsqlite3-dev libpq-dev librsvg2-dev libgdk-pixbuf-2.0-dev libpango1.0-dev \
             libgeos-dev libisal-dev libtiff-dev libcurl4-openssl-dev libxml2-dev libjpeg-dev \
             libpng-dev libyaml-dev liblcms2-dev libwebp-dev $(APT_run)
# Node.js often comes from elsewhere than Debian, and any from 18.18 on will do.
APT_node = $(if $(shell command -v npm),,nodejs npm ca-certificates)
APT_fuzz := $(APT_build) clang libclang-rt-14-dev llvm-14
APT_check = $(APT_build) $(APT_node) libcmocka-dev
APT_test = $(APT_fuzz) $(APT_node) libcmocka-dev postgresql chromium librsvg2-bin pngcheck \
           libtiff-tools poppler-utils mupdf-tools ghostscript curl jq procps sqlite3 qpdf \
           webp libjpeg-turbo-progs liblcms2-utils python3-ezdxf libavif-bin libheif-examples
APT_lint = $(APT_build) $(APT_node) libcmocka-dev clang-format clang-tidy shellcheck
APT_bench = $(APT_build) $(APT_node) wrk nginx-light
APT_gallery = $(APT_build) $(APT_node) webp curl jq

KINDS := build check test lint fuzz bench gallery
NEEDS := $(KINDS:%=need-%)
FOR ?= $(KINDS)

.PHONY: deps $(NEEDS)

ifneq ($(filter run test deps,$(MAKECMDGOALS)),)
export MAY_SUDO := yes
endif

deps: ## Install the Debian packages of every goal; FOR="build lint" for only some
	$(if $(filter-out $(KINDS),$(FOR)),$(error FOR takes some of: $(KINDS)))
	@scripts/install-packages $(foreach kind,$(FOR),$(APT_$(kind)))

$(NEEDS): need-%:
	@scripts/install-packages $(APT_$*)
