#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: cage.sh [VARIABLE=VALUE]...
# cage, a kiosk compositor on wlroots, with the pixman renderer unless told otherwise.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need cage seatd wayland-canvas

export SEATD_SOCK=/run/seatd.sock LIBSEAT_BACKEND=seatd
start seatd -g video
wait_for "$START_SECONDS" test -S "$SEATD_SOCK"

WLR_DRM_DEVICES=$(panel find card)
export WLR_DRM_DEVICES WLR_RENDERER=pixman
# This also keeps the devices that there are from a client until their first event.
has_touch || export WLR_LIBINPUT_NO_DEVICES=1
# It refuses to run as root.
chown nobody "$scratch"
install -d -m 1777 /tmp/.X11-unix
start setpriv --reuid=nobody --regid=video --clear-groups env "$@" cage -- wayland-canvas
check_canvas
keep_screenshot cage

finish
