#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# cage, a kiosk compositor on wlroots.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need cage seatd wayland-canvas

export SEATD_SOCK=/run/seatd.sock LIBSEAT_BACKEND=seatd
start seatd -g video
wait_for "$START_SECONDS" test -S "$SEATD_SOCK"

WLR_DRM_DEVICES=$(panel find card)
export WLR_DRM_DEVICES WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
# It refuses to run as root.
chown nobody "$scratch"
install -d -m 1777 /tmp/.X11-unix
start setpriv --reuid=nobody --regid=video --clear-groups cage -- wayland-canvas
check_canvas
keep_screenshot cage

finish
