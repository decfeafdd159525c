# SPDX-License-Identifier: GPL-2.0

soak: ## Run each chip family for an hour of virtual time under random faults
	@scripts/soak

test-long: ## Run the long cuts of the tests: more boards, seeds and frames
	@scripts/test --plan plan.long

test-debug: ## Rebind, starve and suspend the drivers on the debug kernel, with two CPUs
	@scripts/test --plan plan.debug --kernel debug

.PHONY: soak test-long test-debug
