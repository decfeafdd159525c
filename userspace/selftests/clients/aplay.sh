#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# aplay and amixer, with no configuration.

# shellcheck source=userspace/selftests/clients/support/clients.sh
. "$(dirname "$0")/support/clients.sh"
need aplay amixer

card=$(panel find sound) || tap_bail "no sound card"
signal write >"$scratch/signal"

# heard DEVICE RATE
heard() {
	sim audio --clear
	aplay -D "$1" -t raw -f S16_LE -r "$2" "$scratch/signal" >>"$log" 2>&1 && signal find
}

control=$(amixer -c "$card" scontrols | sed -n "1s/.*'\(.*\)'.*/\1/p")
volume=$(amixer -c "$card" get "$control" | sed -n 's/.*\[\([0-9]*%\)\].*/\1/p' | head -n 1)
tap_check "amixer sets the volume" amixer -q -c "$card" set "$control" 100%
tap_check "aplay's samples come out of the hardware device" heard "hw:$card" 22050
tap_check "and out of the default device" heard "default:$card" 48000
amixer -q -c "$card" set "$control" "$volume"

finish
