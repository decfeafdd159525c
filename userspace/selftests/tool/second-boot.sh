#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The middle of new-user.sh: with the overlay, but not yet calibrated.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"

[ -e /share/overlay-command ] || tap_skip_all "is a part of new-user.sh"
cd /share || tap_bail "no /share"
use_panel 0

tap_check "the driver has loaded by itself" gives 0 '"state": "running"' status --json
cp "$out" status.json
tap_check "the console is on the panel" panel console
tap_check "selftest passes" gives 0 '"failed": 0' selftest --json
cp "$out" selftest.json

start "1 of 5" calibrate --json
answer tap_cross
tap_check "calibrate succeeds" ends 0
tail -n 1 "$out" >calibrate.json
if grep -q udev_file calibrate.json; then
	tap_check "its rule can be kept" cp "$(sed 's/.*"udev_file": "\(.*\)"}/\1/' calibrate.json)" .
else
	matrix=$(sed 's/.*"matrix": \[\([^]]*\)\].*/\1/' calibrate.json)
	tap_check "its matrix goes into the overlay" \
		sh -c "$(cat overlay-command) --touch-calibration '$matrix'"
fi
tap_done
