# SPDX-License-Identifier: GPL-2.0

# The kernel that plain `make` builds for
KDIR ?= /lib/modules/$(shell uname -r)/build
# The rig's kernel: 6.1, 6.12, latest or debug
KERNEL ?= 6.12

# A target with a "##" comment appears in `make help`.

modules: ## Build the drivers against the kernel headers in KDIR
	@test -e "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }
	$(if $(word 2,$(CURDIR)),$(error Kbuild cannot work in "$(CURDIR)": the path has a space))
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

clean: ## Remove what `make modules` built
	if test -e "$(KDIR)/Makefile"; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi

modules-arm64: ## Cross-build the drivers for the rig's KERNEL
	@scripts/setup modules $(KERNEL)

setup: ## Install and cache what the rig and the tests need
	@scripts/setup

test: ## Run the linters and the tests
	@scripts/test

lint: ## Run the linters alone
	@scripts/lint

demo: ## Run Weston on a simulated BT815, and leave a picture and a sound in out/demo
	@scripts/demo

help: ## List the targets
	@sed -n 's/^\([a-z0-9.-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 18

.PHONY: modules clean modules-arm64 setup test lint demo help

include $(sort $(wildcard scripts/make/*.mk))
