#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# On the host: the manual's way from an undescribed module to a calibrated desktop.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

rig=$area/../../../scripts/rig
[ -x "$rig" ] || tap_skip_all "runs on the host, in a checkout"

# boot TEST [OPTION...]: the same skewed film each time.
boot() {
	test=$1
	shift
	"$rig" --board spidev --set module=bt816-800x480 --set sensor-skew=24 \
		--set sensor-inverted-y=1 --virtual-time --share "$scratch" "$@" -- \
		"/usr/libexec/spigfx/selftests/$test" >"$scratch/log" 2>&1
	status=$?
	tap_note "$(cat "$scratch/log")"
	return "$status"
}

is_json() {
	jq -e '.device or .displays' "$scratch/$1.json" >/dev/null
}

tap_check "probe leads to an overlay" boot tool/first-boot.sh || tap_bail "no overlay"
tap_check "the overlay gives a display, and calibrate a matrix" \
	boot tool/second-boot.sh --overlay "$scratch/panel.dtbo" || tap_bail "no matrix"
tap_check "after a reboot, Weston runs and a tap reaches its client in the right place" \
	boot clients/weston.sh --overlay "$scratch/panel.dtbo"
for report in probe status selftest calibrate; do
	tap_check "$report gives valid JSON" is_json "$report"
done
tap_done
