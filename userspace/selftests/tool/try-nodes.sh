#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# try-nodes.sh CHIP=[DEVICE]...
# The guest's part of limits.sh: offer the cases for these chips to their drivers. Without a
# device, they go to spi0.2, where nothing answers.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"
[ -e /share/cases ] || tap_skip_all "is a part of limits.sh"

# judge NUMBER DEVICE DRIVER: print take, refuse, or what else became of the probe.
judge() {
	dmesg -C
	insmod "$swap" "device=$2" "node=/case$1/display@${2#*.}" || return
	echo "$2" 2>/dev/null >"/sys/bus/spi/drivers/$3/bind"
	dmesg >"$out"
	if [ -e "/sys/bus/spi/devices/$2/driver" ]; then
		echo take
	elif grep -q 'panel-timing: ' "$out"; then
		echo refuse
	elif [ "$2" = spi0.2 ] && grep -q 'check ' "$out"; then
		echo take
	else
		echo "a failed probe"
	fi
	rmmod swap_node
}

swap=$(modinfo -n swap-node)
udevadm settle
echo 0 >/sys/bus/spi/drivers_autoprobe
modprobe -a spigfx-eve spigfx-lt7381
for link in /sys/bus/spi/devices/*/driver; do
	[ ! -e "$link" ] || basename "${link%/*}" >"$link/unbind"
done

for fitted; do
	device=${fitted#*=} driver=spigfx-eve
	[ "${fitted%=*}" != lt7381 ] || driver=spigfx-lt7381
	while read -r number verdict chip title; do
		[ "$chip" = "${fitted%=*}" ] || continue
		tap_equal "$title" "$(judge "$number" "${device:-spi0.2}" "$driver")" "$verdict" ||
			explain
	done </share/cases
done
tap_done
