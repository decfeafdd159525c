# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the client tests share. The clients' output goes to $log.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

START_SECONDS=40
REPLY_SECONDS=10
log=$scratch/log
size=$(panel size) || tap_bail "no panel"
width=${size% *}
height=${size#* }
export HOME="$scratch" XDG_RUNTIME_DIR="$scratch"
: >"$log"

# start COMMAND...
start() {
	background "$@" >>"$log" 2>&1
}

# A test's last command, which shows the clients' output if anything failed.
finish() {
	stop_background
	[ "$tap_failures" = 0 ] || tap_note "$(tail -n 40 "$log")"
	tap_done
}

give_up() {
	finish
	exit 1
}

logged() {
	grep -q -- "$1" "$log"
}

has_touch() {
	panel find touch >/dev/null
}

has_colour() {
	panel colour "$1" >"$scratch/box"
}

# near A B: each number in A is within 2 of that in B.
near() {
	echo "$1 $2" | awk '{
		for (i = 1; i <= NF / 2; i++)
			if ($i - $(i + NF / 2) > 2 || $(i + NF / 2) - $i > 2)
				exit 1
		exit NF % 2
	}'
}

# spans RRGGBB "X Y WIDTH HEIGHT": that is the box around the colour's pixels.
spans() {
	has_colour "$1" && [ "$(cut -d' ' -f2- "$scratch/box")" = "$2" ]
}

# fills RRGGBB X Y WIDTH HEIGHT: that box, and nothing else, has the colour.
fills() {
	has_colour "$1" && [ "$(cat "$scratch/box")" = "$(($4 * $5)) $2 $3 $4 $5" ]
}

# soon SECONDS COMMAND...: wait for a check of the glass, and keep the evidence if it fails.
soon() {
	wait_for "$@" && return
	tap_note "last count and box: $(cat "$scratch/box" 2>/dev/null)"
	keep_screenshot "$(basename "$0" .sh)-failure-$((tap_results + 1))"
	return 1
}

# last_report WORD: the rest of the last line of the log that starts with it.
last_report() {
	sed -n "s/^$1 //p" "$log" | tail -n 1
}

# reported WORD X Y
reported() {
	[ -n "$(last_report "$1")" ] && near "$(last_report "$1")" "$2 $3"
}

# tap_arrives X Y CHECK...: hold a finger there until CHECK, given X and Y, succeeds.
tap_arrives() {
	x=$1 y=$2
	shift 2
	panel press 0 "$x" "$y"
	wait_for "$REPLY_SECONDS" "$@" "$x" "$y"
	arrived=$?
	sim release 0
	return "$arrived"
}

start_mouse() {
	modprobe uinput
	mkfifo "$scratch/mouse"
	start mouse "$width" "$height" "$scratch/mouse"
	point_at 1 1
	udevadm settle
}

point_at() {
	echo "$1 $2" | timeout "$REPLY_SECONDS" tee "$scratch/mouse" >/dev/null
}

# The clients' pointer is a magenta square of 16 pixels.
check_pointer() {
	point_at 100 60
	tap_check "the pointer is drawn where it points" soon "$REPLY_SECONDS" fills ff00ff 100 60 16 16
	point_at $((width - 10)) $((height - 6))
	tap_check "the pointer moves, and is cut off at the corner" \
		soon "$REPLY_SECONDS" fills ff00ff $((width - 10)) $((height - 6)) 10 6
}

# With wayland-canvas started on a compositor.
check_canvas() {
	tap_check "a client is given the whole screen" \
		wait_for "$START_SECONDS" logged "^size $size" || give_up
	tap_check "the client's picture is exact" panel expect ui 1
	if has_touch; then
		tap_check "libinput delivers a tap at the right place" \
			tap_arrives $((width / 4)) $((height * 2 / 3)) reported down
		tap_check "and its release" wait_for "$REPLY_SECONDS" logged '^up'
	fi
	start_mouse
	# The compositor must notice the mouse before its movements count.
	wait_for "$REPLY_SECONDS" pointer_answers
	check_pointer
}

pointer_answers() {
	point_at 5 5
	point_at 6 6
	logged '^pointer'
}
