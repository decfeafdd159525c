#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The keys of --set reach the device tree. The plan gives each a value that is not its default.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

node=$(panel find sysfs)/of_node

cell() {
	echo $((0x$(xxd -p "$node/$1")))
}

tap_equal spi-hz "$(cell spi-max-frequency)" 12000000
tap_equal lanes "$(cell spi-tx-bus-width) $(cell spi-rx-bus-width)" "2 2"
tap_check irq test ! -e "$node/interrupts"
tap_check reset test ! -e "$node/reset-gpios"
tap_equal rotation "$(cell rotation) $(panel size)" "90 272 480"
sim screenshot "$scratch/glass.ppm"
tap_equal "a screenshot stays in the panel's own orientation" \
	"$(sed -n '2{p;q}' "$scratch/glass.ppm")" "480 272"
tap_check "the console shows" panel console

tap_done
