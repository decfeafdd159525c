#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# refusal.sh LIMIT
#
# On an SPI host that moves only LIMIT bytes at once, each driver refuses and names both limits.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

sim_require
dmesg >"$scratch/log"
for device in /sys/bus/spi/devices/*; do
	name=${device##*/}
	tap_check "$name stays unbound" test ! -e "$device/driver"
	tap_check "the log names the limits of $name" \
		grep -q "$name: .*at most $1 bytes.*the minimum is 64" "$scratch/log"
done
tap_equal "nothing was sent" "$(sim_stat transactions)" 0
tap_done
