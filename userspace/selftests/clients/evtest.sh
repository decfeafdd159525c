#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# evtest sees a tap.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need evtest stdbuf

has_moved() {
	near "$(sed -n 's/.*(ABS_[XY]), value //p' "$log" | tail -n 2 | xargs)" "$1 $2"
}

device=$(panel find touch) || tap_bail "no touchscreen"
start stdbuf -oL evtest "$device"
tap_check "evtest opens the touchscreen" wait_for "$REPLY_SECONDS" logged '^Testing'
tap_check "it prints a finger's place" tap_arrives 123 77 has_moved
tap_check "it prints the press" logged '(BTN_TOUCH), value 1'
tap_check "it prints the release" wait_for "$REPLY_SECONDS" logged '(BTN_TOUCH), value 0'

finish
