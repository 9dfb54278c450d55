# SPDX-License-Identifier: GPL-2.0
# Commands for people. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
SCRIPTS := tools/scripts

# The stages of the tests, each a script in tests/stages with its arguments.
# Those that "+" joins run side by side.
QUICK := guest:default:bundled+kunit:default:kernel+tool guest:default:kernel:sysfs:text+overlays lint
WIDER := $(QUICK) kunit:default:bundled+guest:default:kernel \
	demo+docs stress:probe:default:bundled+schema pi+fuzz \
	stress:lifetime:newest:bundled sets:default:bundled tool-wide service:default:bundled
CI := $(WIDER) guest:newest:patched+upstream:quick charlcd-abi:default:newest
ALL := $(WIDER) core-race stress:lifetime:newest:kernel stress:lifetime:newest:patched \
	stress:probe:default:kernel stress:probe:newest:patched \
	kunit:6.1:bundled guest:6.1:bundled \
	kunit:newest:bundled+kunit:newest:patched guest:newest:bundled+guest:newest:kernel \
	charlcd-abi:6.1:6.12:newest headers package:bookworm package:trixie package-boot \
	upstream

.PHONY: modules tool dtbs demo test test-all bench docs deb install uninstall patch \
	coverage mutate clean help

modules:
	@test -d "$(KDIR)" || { echo "error: no kernel headers in $(KDIR);" \
		"install them (linux-headers-$$(uname -r)), or set KDIR" >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

tool:
	$(MAKE) -C tools/seglcd

demo:
	@$(SCRIPTS)/demo.sh $(GLASS)

test:
	@$(SCRIPTS)/run-tests.sh $(or $(STAGES),$(if $(filter ci,$(MATRIX)),$(CI),$(QUICK)))

test-all:
	@$(SCRIPTS)/run-tests.sh $(ALL)

dtbs bench docs deb install uninstall patch coverage mutate:
	@$(SCRIPTS)/$@.sh

clean:
	test ! -d "$(KDIR)" || $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean
	rm -rf build

help:
	@echo 'make            the module, for the running kernel or for KDIR='
	@echo 'make tool       the seglcd command, in build/tool'
	@echo 'make dtbs       the overlays, in build/dtbs'
	@echo 'make install    the module (DKMS), overlays, commands, udev rule and unit; also uninstall'
	@echo 'make deb        the same as a Debian package'
	@echo 'make demo       a guest with an emulated display; GLASS=name for one in dts/'
	@echo 'make test       the everyday tests; STAGES="..." for some of them'
	@echo 'make test-all   those, and every kernel, architecture and package check'
	@echo 'make bench      bytes on the bus, time and memory'
	@echo 'make coverage   line coverage of the driver; make mutate plants faults in it'
	@echo 'make docs       the manual as HTML'
	@echo 'make patch      a patch series for the kernel'
