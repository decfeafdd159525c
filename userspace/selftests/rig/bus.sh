#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The SPI host's charges and limits, through spidev. The plan gives the clock and the limit.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

counters() {
	echo "$(sim_stat bus_ns) $(sim_stat bus_bytes) $(sim_stat transactions)"
}

tap_equal "nothing has used the bus" "$(counters)" "0 0 0"

# ACTIVE: 24 bits at 1 MHz, 5 us for the chip select and 15 us for the message
printf '\0\0\0' >/dev/spidev0.0
tap_equal "a message costs its wire time and 20 us" "$(counters)" "44000 3 1"
tap_equal "and breaks no rule" "$(sim_stat violations)" 0

tap_check "a message above max-message fails" sh -c '! head -c 65 /dev/zero >/dev/spidev0.0 2>&-'
tap_equal "and is a violation" "$(sim_stat violations)" 1

tap_done
