# SPDX-License-Identifier: GPL-2.0
# The LT7381 model's unit tests, under the sanitizers: make check O=BUILD

MODEL := lt7381

check: run-tests

include ../../common/tests/check.mk
