# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For the tests that run on the host and boot the rig themselves.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

top=$area/../../..
[ -x "$top/scripts/rig" ] || tap_skip_all "runs on the host, in a checkout"

# shellcheck disable=SC2034
tests=/usr/libexec/spigfx/selftests

# boot RIG-ARGUMENT...: with $scratch at /share. The guest's output becomes notes.
boot() {
	"$top/scripts/rig" --virtual-time --timeout 1500 --share "$scratch" "$@" >"$scratch/log" 2>&1
	status=$?
	tap_note "$(cat "$scratch/log")"
	return "$status"
}

# Put a spigfx for the host on PATH.
build_command() {
	# shellcheck disable=SC2016
	built=$(bash -c '. "$1/scripts/lib/all.sh"; echo "$BUILD/tool"' - "$top")
	MAKEFLAGS='' make -s -C "$top/userspace/spigfx" O="$built" CFLAGS=-O0 >&2 ||
		tap_bail "cannot build spigfx"
	PATH=$built:$PATH
}
