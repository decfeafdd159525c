# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the tests that start the rig themselves share.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

top=$area/../../..
[ -x "$top/scripts/rig" ] || tap_skip_all "needs the source tree"
out=$scratch/stdout
err=$scratch/stderr

# rig ARGUMENT...: leaves $status, and the output in the files $out and $err.
rig() {
	"$top/scripts/rig" --timeout 900 "$@" >"$out" 2>"$err"
	status=$?
}

# ended STATUS [PATTERN]: the last run had that status, and that on its stderr.
ended() {
	[ "$status" = "$1" ] && { [ $# = 1 ] || grep -a -q -e "$2" "$err"; } && return
	tap_note "the status is $status" "$(tail -n 20 "$err")"
	return 1
}

# value KEY: of the last run's line KEY=VALUE
value() {
	sed -n "s/^$1=//p" "$out"
}
