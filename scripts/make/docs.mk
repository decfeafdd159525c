# SPDX-License-Identifier: GPL-2.0

DOCS_OUT ?= $(or $(O),$(CURDIR)/build)/docs

.PHONY: docs
docs: ## Build the manual as HTML; a warning is an error
	sphinx-build -q -W --keep-going -n -b html Documentation $(DOCS_OUT)
	@echo "The manual is in $(DOCS_OUT)/index.html"
