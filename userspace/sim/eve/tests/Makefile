# SPDX-License-Identifier: GPL-2.0
# The EVE model's unit tests, under the sanitizers: make check O=BUILD

MODEL := eve
LDLIBS := -lz -lm

check: run-tests

include ../../common/tests/check.mk
