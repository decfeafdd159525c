#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Probing with a fault in the wiring fails soon and says what to check. A second
# panel, if there is one, has its reset line inverted.

# shellcheck source=userspace/selftests/lt7381/support/log.sh
. "$(dirname "$0")/support/log.sh"
driver=/sys/bus/spi/drivers/spigfx-lt7381
[ -e $driver/spi0.0 ] || tap_skip_all "needs an LT7381"

# fails PATTERN: binding fails within a second, for this reason
fails() {
	dmesg -C
	start=$(date +%s%3N)
	! echo spi0.0 2>/dev/null >$driver/bind && [ $(($(date +%s%3N) - start)) -lt 1000 ] &&
		read_log && refused 0 "$1"
}

if [ -e /sys/bus/spi/devices/spi0.1 ]; then
	read_log
	tap_check "a reset line of the wrong polarity" refused 1 "polarity of reset-gpios"
fi

echo spi0.0 >$driver/unbind
tap_check "unbinding turns the panel off" sim_state_is panel 0
tap_check "and the backlight" sim_state_is backlight 0

for level in high low; do
	sim fault miso $level
	tap_check "MISO stuck $level" fails "MISO stays $level"
done
sim fault miso ok
sim fault unplug
tap_check "no supply" fails "check the supply"
sim fault replug

echo spi0.0 >$driver/bind
background panel show ui 1
tap_check "with the wires mended, the picture is shown" panel expect ui 1
tap_check "and lit" wait_for 3 sim_state_is backlight 100
tap_done
