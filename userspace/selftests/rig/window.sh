#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The live window, on a virtual desktop of the panel's size. With --demo, the demo's.

# shellcheck source=userspace/selftests/rig/support/host.sh
. "$(dirname "$0")/support/host.sh"

WAIT_SECONDS=280

printed() {
	grep -q -e "$1" "$out"
}

desktop() {
	/usr/bin/python3 "$area/support/look.py" "$1" "$scratch/Xvfb_screen0"
}

shows_the_panel() {
	[ "$(desktop digest)" = "$(value digest)" ]
}

# The launcher misses a tap that comes before it is drawn.
click_launcher() {
	for _ in 1 2 3 4; do
		xdotool mousemove 20 16 click 1
		wait_for 60 printed 'opened the terminal' && return
	done
}

check_demo() {
	background "$top/scripts/demo" --window-only >"$out"
	tap_check "Weston starts" wait_for "$WAIT_SECONDS" printed 'Weston is up'
	tap_check "a click on the launcher opens the terminal" click_launcher
	tap_check "the window shows it" wait_for "$WAIT_SECONDS" desktop greeting
}

check_window() {
	# shellcheck disable=SC2016
	background "$top/scripts/rig" --window --virtual-time --timeout 900 -- sh -c '
		PATH=$PATH:/usr/libexec/spigfx/selftests/lib/tools
		panel show ui 1 &
		panel expect ui 1 && sim screenshot /tmp/glass.ppm
		echo "digest=$(md5sum </tmp/glass.ppm | cut -c-32)"
		exec stdbuf -oL evtest "$(panel find touch)"' >"$out"
	wait_for "$WAIT_SECONDS" printed '^Testing' || tap_bail "the guest is not ready"
	tap_check "the window shows the panel's pixels" wait_for 60 shows_the_panel

	xdotool mousemove 123 77 mousedown 1
	tap_check "the button puts a finger down" wait_for 60 printed '(BTN_TOUCH), value 1'
	tap_check "where the mouse is" printed '(ABS_X), value 123$'
	xdotool mousemove 500 300
	tap_check "the finger follows the mouse" wait_for 60 printed '(ABS_Y), value 300$'
	xdotool mouseup 1
	tap_check "and lifts with the button" wait_for 60 printed '(BTN_TOUCH), value 0'
}

: >"$out"
background Xvfb -displayfd 3 -screen 0 800x480x24 -fbdir "$scratch" -nocursor -nolisten tcp \
	-noreset 3>"$scratch/display" 2>"$err"
wait_for 60 test -s "$scratch/display" || tap_bail "Xvfb does not start: $(cat "$err")"
DISPLAY=:$(cat "$scratch/display")
export DISPLAY SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=dummy

if [ "${1-}" = --demo ]; then
	check_demo
else
	check_window
fi

tap_done
