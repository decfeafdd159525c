#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# new-user.sh eve|lt7381
# On the host: the manual's way from an undescribed module to a calibrated desktop.

# shellcheck source=userspace/selftests/tool/support/host.sh
. "$(dirname "$0")/support/host.sh"

family=${1:-eve}

# start_up RIG-ARGUMENT...: the same module each time. The EVE's film is skewed and mirrored.
start_up() {
	[ ! -e "$scratch/panel.dtbo" ] || set -- --overlay "$scratch/panel.dtbo" "$@"
	if [ "$family" = eve ]; then
		boot --board spidev --set module=bt816-800x480 --set sensor-skew=24 \
			--set sensor-inverted-y=1 "$@"
	else
		boot --board spidev --set module=lt7381-800x480 "$@"
	fi
}

is_json() {
	jq -e '.device or .displays' "$scratch/$1.json" >/dev/null
}

if [ "$family" = eve ]; then
	set -- BT816 bridgetek-vm816c50a
else
	set -- LT7381 buydisplay-er-tftmc070-4 --backlight pwm1 --touch-controller focaltech \
		--touch-bus lt7381 --touch-irq-gpio 2
fi

tap_check "probe leads to an overlay" start_up -- "$tests/tool/first-boot.sh" "$@" ||
	tap_bail "no overlay"
tap_check "the overlay gives a display, and calibrate a matrix" \
	start_up -- "$tests/tool/second-boot.sh" || tap_bail "no matrix"
tap_check "after a reboot, Weston runs and a tap reaches its client in the right place" \
	start_up -- "$tests/tool/third-boot.sh"
for report in probe status selftest calibrate; do
	tap_check "$report gives valid JSON" is_json "$report"
done
tap_done
