#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# bound.sh CHIP WIDTH HEIGHT
# The guest's part of overlays.sh: an overlay has given a working display.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"
[ $# = 3 ] || tap_skip_all "is a part of overlays.sh"

tap_check "the driver is bound" gives 0 "\"chip\": \"$1\".*\"width\": $2, \"height\": $3" \
	status --json --interval 10
start Expect pattern --seconds 0 green
tap_equal "the picture fills the glass" "$(panel colour 00ff00)" "$(($2 * $3)) 0 0 $2 $3"
stop
tap_equal "no line is late" "$(sim_stat late_lines)" 0
tap_done
