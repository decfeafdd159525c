#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Build the tests of the NEON code for arm64, and run them in the rig.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

top=$area/../../..
[ -x "$top/scripts/rig" ] || tap_skip_all "needs the source tree"

make -s -C "$top/userspace/planner" neon O="$scratch/build" CC=aarch64-linux-gnu-gcc >&2 ||
	tap_bail "cannot build the tests"
mkdir "$scratch/share"
cp "$scratch/build/neon-tests" "$scratch/share"
"$top/scripts/rig" --board spidev --virtual-time --share "$scratch/share" -- /share/neon-tests
