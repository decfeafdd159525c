#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# second.sh TEST [ARGUMENT]...
#
# Run a test of this area on the second panel, so that one boot serves both families.

test=$(dirname "$0")/$1
shift
SELFTEST_PANEL=1 exec "$test" "$@"
