#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Weston's desktop and terminal, then a client that takes the whole screen.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need weston weston-terminal wayland-canvas

export WAYLAND_DISPLAY=wayland-selftest

# The panel is 32 pixels high.
shows_desktop() {
	fills 205080 0 32 "$width" $((height - 32))
}

# The brightest green of the terminal's colour cube is five sixths.
shows_terminal() {
	has_colour 00d500 && [ "$(cut -d' ' -f1 "$scratch/box")" -gt 500 ]
}

start weston --backend=drm-backend.so --use-pixman --tty=1 --socket="$WAYLAND_DISPLAY" \
	--drm-device="$(basename "$(panel find card)")" --config="$area/data/weston.ini"
tap_check "Weston shows its desktop" soon "$START_SECONDS" shows_desktop || give_up

printf '#!/bin/sh\nprintf "spigfx\\n\\033[48;5;46m%%20s"\nexec sleep 600\n' >"$scratch/shell"
chmod +x "$scratch/shell"
start weston-terminal --maximized --shell="$scratch/shell"
tap_check "its terminal shows a program's output" soon "$START_SECONDS" shows_terminal
keep_screenshot weston

start wayland-canvas
check_canvas

finish
