#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Every compatible has both kinds of alias, and udev loads the driver by them.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

EVE="ftdi,ft800 ftdi,ft801 ftdi,ft810 ftdi,ft811 ftdi,ft812 ftdi,ft813
	bridgetek,bt815 bridgetek,bt816 bridgetek,bt817 bridgetek,bt817a bridgetek,bt818
	bridgetek,bt880 bridgetek,bt881 bridgetek,bt882 bridgetek,bt883"

# has_aliases MODULE COMPATIBLE...
has_aliases() {
	aliases=" $(modinfo -F alias "$1" | tr '\n' ' ')"
	shift
	for compatible; do
		for alias in "of:N*T*C$compatible" "spi:${compatible#*,}"; do
			case $aliases in
			*" $alias "*) ;;
			*) tap_note "$alias is missing" && return 1 ;;
			esac
		done
	done
}

sim_require
# shellcheck disable=SC2086
tap_check "spigfx-eve has every of: and spi: alias" has_aliases spigfx-eve $EVE
tap_check "spigfx-lt7381 has both aliases" has_aliases spigfx-lt7381 levetop,lt7381

device=$(panel find sysfs)
driver=$(panel find driver)
# A backlight on the chip's PWM holds the module until then.
echo "${device##*/}" >"$device/driver/unbind"
tap_check "$driver unloads" rmmod "$driver"
echo add >"$device/uevent"
tap_check "udev loads it again" wait_for 30 test -e "$device/state"
tap_done
