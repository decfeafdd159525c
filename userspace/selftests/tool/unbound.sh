#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# With an EVE and an LT7381: choosing between them, and why a driver is not bound.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"

use_panel 1
other=$device
use_panel 0

problem() {
	gives 1 "$1" status -d "$device"
}

rebind() {
	echo "$device" >/sys/bus/spi/drivers_probe
}

tap_check "status reports both" gives 0 "^$other .*" status --interval 10
tap_check "the others want one chosen" gives 1 "--device $other is card" pattern
tap_check "a stranger is refused" gives 1 "'card0' is not a spigfx display" pattern -d card0
tap_check "probe points to status" gives 1 "driver already has" probe

# As the manual's page on spidev has it.
echo "$device" >"$sysfs/driver/unbind"
modprobe spidev
echo spidev >"$sysfs/driver_override"
echo "$device" >/sys/bus/spi/drivers/spidev/bind
tap_check "a device that is lent to spidev is named" problem "held by the driver spidev"
tap_check "and can be probed" gives 0 "^Chip: +BT881" probe --reset-gpio 0
echo "$device" >/sys/bus/spi/drivers/spidev/unbind
tap_check "a forgotten override is named" problem "kept for spidev"
echo >"$sysfs/driver_override"

sim fault unplug
rebind
tap_check "a failed probe is named, in the kernel's words" problem "^Log: spigfx-eve $device: "
sim fault replug

rmmod spigfx-eve
tap_check "a module that is not loaded is named" problem "modprobe spigfx-eve"

mkdir -p /etc/modprobe.d
echo "blacklist spigfx-eve" >/etc/modprobe.d/selftest.conf
tap_check "so is a blacklisted one" problem "blacklisted"
rm /etc/modprobe.d/selftest.conf

mount --bind "$scratch" /lib/modules
tap_check "and a missing one" problem "not installed for kernel $(uname -r | tr + .)"
umount /lib/modules

modprobe spigfx-eve
tap_check "the display comes back" wait_for 10 gives 0 "BT881" status -d "$device" --interval 10
tap_done
