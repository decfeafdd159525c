#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The kernel's console.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"

console=/dev/tty$(fgconsole)
fb=/sys/class/graphics/$(basename "$(panel find fbdev)")

# The console may have gone to another card.
[ "$(basename "$fb")" = fb0 ] || tap_skip_all "the console is on another card"

# Hide the cursor, clear, and put ten red cells at row 3, column 5.
printf '\033[?25l\033[2J\033[3;5H\033[41m          \033[0m' >"$console"
cells=$(stty -F "$console" size)
cell_width=$((width / ${cells#* }))
cell_height=$((height / ${cells% *}))
tap_check "coloured cells are where they were put" soon "$REPLY_SECONDS" \
	fills aa0000 $((4 * cell_width)) $((2 * cell_height)) $((10 * cell_width)) "$cell_height"

seq -f 'line %g of some text that scrolls' 100 >"$console"
tap_check "scrolled text is exact" panel console
tap_check "and is there to be seen" has_colour aaaaaa
keep_screenshot fbcon

start panel show ui 2
tap_check "a KMS client takes over" panel expect ui 2
stop_background
tap_check "the console returns when it leaves" panel console
printf '\033[?25h' >"$console"

finish
