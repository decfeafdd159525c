# SPDX-License-Identifier: GPL-2.0
# The MIPI DBI model's unit tests, under the sanitizers: make check O=BUILD

MODEL := dbi

check: run-tests

include ../../common/tests/check.mk
