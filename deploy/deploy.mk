# Packages, installation and their tests. docs/install.md describes the targets.

PREFIX ?= /usr/local
ARCHS ?= arm64 amd64
SUITE ?= bookworm

VERSION := $(shell sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
HOST_ARCH := $(shell uname -m | sed -e s/x86_64/amd64/ -e s/aarch64/arm64/)
BUNDLED := $(wildcard Directory.*.props README.md) $(shell find src config docs deploy -type f -not -name '* *')
PACKAGES := artifacts/packages

.PHONY: bundle package install uninstall test-package test-board
.PRECIOUS: artifacts/bundle/%/install
.DELETE_ON_ERROR:

# After `make bundle`, `sudo make install` builds nothing as root.
bundle: artifacts/bundle/$(HOST_ARCH)/install

package: $(ARCHS:%=$(PACKAGES)/edgerisk_$(VERSION)_%.deb) $(ARCHS:%=$(PACKAGES)/edgerisk-$(VERSION)-%.tar.gz)

install: bundle
	@PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" artifacts/bundle/$(HOST_ARCH)/install

uninstall:
	@PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)" deploy/install --remove

test-package: $(PACKAGES)/edgerisk_$(VERSION)_$(HOST_ARCH).deb $(PACKAGES)/edgerisk-$(VERSION)-$(HOST_ARCH).tar.gz
	@tests/install-peers mmdebstrap lintian
	@tests/board/package/run $(SUITE) $^

test-board: $(PACKAGES)/edgerisk_$(VERSION)_arm64.deb
	@tests/install-peers qemu-system-arm mmdebstrap cpio xz-utils e2fsprogs python3
	@tests/board/run $(SUITE) $<

artifacts/bundle/%/install: $(BUNDLED)
	@deploy/bundle $* $(@D)

$(PACKAGES)/edgerisk_$(VERSION)_%.deb: artifacts/bundle/%/install
	@mkdir -p $(@D)
	@deploy/build-deb $(<D) $* $(VERSION) $@

$(PACKAGES)/edgerisk-$(VERSION)-%.tar.gz: artifacts/bundle/%/install
	@mkdir -p $(@D)
	@tar -czf $@ -C $(<D) --owner=0 --group=0 --sort=name --transform 's|^\.|edgerisk-$(VERSION)|' .
	@echo "Built $@"
