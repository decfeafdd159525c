#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The first boot with a panel. Nothing here names a driver to the kernel.

# shellcheck source=/dev/null
. /job/settings
: "${prefix:?}" "${driver:?}" "${folder:?}"
selftests=$prefix/libexec/spigfx/selftests
PATH=$PATH:$selftests/lib/tools:/job
export SELFTEST_OUTPUT=/root
# shellcheck source=userspace/selftests/lib/lib.sh
. "$selftests/lib/lib.sh"

# shellcheck disable=SC2317
quietly() {
	"$@" >"$scratch/output" 2>&1 && return
	tap_note "$(cat "$scratch/output")"
	return 1
}

# The board's SPI host, which a real board's kernel would have
insmod /job/spigfx-sim.ko
wait_for 60 test -e /sys/class/graphics/fb0
udevadm settle

tap_equal "udev has loaded and bound the driver" \
	"$(basename "$(readlink /sys/bus/spi/devices/spi*.0/driver)")" "$driver"
tap_equal "it is the one that was installed" "$(realpath "$(modinfo -n "$driver")")" \
	"$(realpath "/lib/modules/$(uname -r)/$folder/$driver.ko")"
tap_check "the console asks for a login" wait_for 60 grep -q 'board login:' /dev/vcs1
printf '\033[?25l' >/dev/tty1
tap_check "the panel shows the console exactly" panel console
tap_check "with its text" quietly panel colour aaaaaa
keep_screenshot console

tap_check "the command reports the panel" quietly spigfx status
tap_check "an overlay is installed" test -s "$prefix/share/spigfx/overlays/$driver.dtbo"
tap_check "the installed selftests pass" quietly "$selftests/run" display/formats
tap_check "the kernel has not warned" test $(($(cat /proc/sys/kernel/tainted) & 512)) = 0
tap_done
status=$?

sync
mount -o remount,ro /
leave "$status"
