# SPDX-License-Identifier: GPL-2.0

.PHONY: bench
bench: ## Measure the drivers beside mainline's, on the folder TRACES or on fresh recordings
	@scripts/bench $(if $(O),--output '$(O)/bench') $(BENCH_FLAGS) $(if $(TRACES),'$(TRACES)')
