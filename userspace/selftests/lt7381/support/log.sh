# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For the tests of probes that fail.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

read_log() {
	dmesg >"$scratch/log"
}

# refused CHIP_SELECT PATTERN: the device has no driver, and the log has the reason.
refused() {
	[ ! -e "/sys/bus/spi/devices/spi0.$1/driver" ] &&
		grep -q "spigfx-lt7381 spi0\.$1: .*$2" "$scratch/log" && return
	tap_note "$(grep "spi0\.$1: " "$scratch/log")"
	return 1
}
