# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# What the tests on the host share: the scripts' library, TAP, and a folder $scratch.

# shellcheck source=scripts/lib/all.sh
. "${BASH_SOURCE[0]%/*}/../../../../scripts/lib/all.sh"
# shellcheck source=userspace/selftests/lib/lib.sh
. "$TOP/userspace/selftests/lib/lib.sh"

# check NAME COMMAND...: one result. COMMAND stops at its first error, and then its output shows.
check() {
	local status

	set +e
	(
		set -e
		"${@:2}"
	) >"$scratch/output" 2>&1
	status=$?
	set -e
	((status == 0)) || tap_note "$(tail -n 40 "$scratch/output")"
	tap_check "$1" [ "$status" = 0 ] || true
}

# silent COMMAND...: fail if it prints anything
silent() {
	local output status=0

	output=$("$@" 2>&1) || status=$?
	echo "$output"
	[[ $status == 0 && -z $output ]]
}

# copy_checkout FOLDER: what a clone would hold, with the changes that are not committed
copy_checkout() {
	mkdir -p "$1"
	git -c safe.directory="$TOP" -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -c -C "$TOP" --null --ignore-failed-read -T - | tar -x -C "$1"
}
