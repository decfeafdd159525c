#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# An SDL2 program on KMSDRM, drawn by Mesa in software.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need sdl-canvas

card=$(panel find card)
export SDL_VIDEODRIVER=kmsdrm SDL_KMSDRM_DEVICE_INDEX="${card##*card}"
start sdl-canvas
tap_check "SDL presents a frame" wait_for "$START_SECONDS" logged '^shown 1' || give_up
tap_equal "it uses KMSDRM" "$(last_report driver)" KMSDRM
tap_check "its picture is exact" panel expect ui 1
keep_screenshot sdl
if has_touch; then
	tap_check "it gets a tap at the right place" \
		tap_arrives $((width / 3)) $((height / 4)) reported down
	wait_for "$START_SECONDS" logged '^shown 2'
	tap_check "its next frame is exact" panel expect ui 2
fi

finish
