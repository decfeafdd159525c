#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The rig from nothing: an empty cache, a user who is not root, and a copy of the
# tree without .git in a path with spaces. It downloads the guest again.

# shellcheck source=userspace/selftests/rig/support/host.sh
. "$(dirname "$0")/support/host.sh"

copy="$scratch/my projects/spigfx (copy)"
mkdir -p "$copy" "$scratch/home" "$scratch/share"
tar -c -C "$top" --exclude=./.git --exclude=./build --exclude=./out . | tar -x -C "$copy"

user=
if [ "$(id -u)" = 0 ]; then
	chown -R nobody "$scratch"
	user="setpriv --reuid=nobody --regid=nogroup --clear-groups"
fi

as_user() {
	$user env -u XDG_CACHE_HOME -u SPIGFX_CACHE HOME="$scratch/home" "$@" >"$out" 2>"$err"
	status=$?
}

cd "$copy" || exit 1
as_user scripts/rig --virtual-time --share "$scratch/share" -- sim screenshot /share/glass.png
tap_check "the first run prepares everything, and shows its progress" ended 0 fetching
tap_check "but not on stdout" test ! -s "$out"
tap_check "its file comes back" test -s "$scratch/share/glass.png"
as_user scripts/test runner 'host/sim-dbi*'
tap_check "the tests run there" ended 0
as_user scripts/lint .ci
tap_check "so do the linters" ended 0

tap_done
