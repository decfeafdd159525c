#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# libdrm's modetest.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need modetest

connector=$(modetest -M spigfx -c | awk '$3 == "connected" { print $1 }')
mode=$connector:${width}x$height
tap_check "modetest lists a connected panel" [ -n "$connector" ] || give_up

# It runs until its input ends.
run_modetest() {
	rm -f "$scratch/keys"
	mkfifo "$scratch/keys"
	modetest -M spigfx "$@" <"$scratch/keys" >>"$log" 2>&1 &
	exec 3>"$scratch/keys"
}

end_modetest() {
	exec 3>&-
	wait
}

# The second of seven bars is yellow, over two thirds of the height.
left=$(((width + 6) / 7))
bar="$left 0 $(((2 * width + 6) / 7 - left)) $((height * 6 / 9))"
for format in XR24 RG16; do
	run_modetest -s "$mode@$format" -F smpte
	tap_check "its colour bars are right in $format" soon "$REPLY_SECONDS" spans c0c000 "$bar"
	keep_screenshot "modetest-$format"
	end_modetest
	wait_for "$REPLY_SECONDS" panel console
done

# It prints a rate after every 60 flips.
run_modetest -s "$mode" -F plain -v
tap_check "its page flips keep coming" wait_for "$START_SECONDS" logged '^freq: '
end_modetest

finish
