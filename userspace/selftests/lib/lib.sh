# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# For tests in shell, which start with:  . "$(dirname "$0")/../lib/lib.sh"
# It puts `panel` and the area's tools on PATH, and makes the folder $scratch.

area=$(cd "$(dirname "$0")" && pwd)
PATH=$area/tools:$area/../lib/tools:$PATH
scratch=$(mktemp -d)
tap_results=0
tap_failures=0
background_pids=

trap 'stop_background; rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM

tap_result() {
	[ "$tap_results" != 0 ] || echo "TAP version 13"
	tap_results=$((tap_results + 1))
	printf '%s %d - %s\n' "$1" "$tap_results" "$2"
}

# tap_note TEXT...
tap_note() {
	printf '%s\n' "$*" | sed 's/^/# /'
}

# tap_check NAME COMMAND...: one result, which passes if COMMAND does.
tap_check() {
	tap_name=$1
	shift
	if "$@"; then
		tap_result ok "$tap_name"
	else
		tap_failures=$((tap_failures + 1))
		tap_result "not ok" "$tap_name"
		return 1
	fi
}

# tap_equal NAME ACTUAL EXPECTED
tap_equal() {
	[ "$2" = "$3" ] || tap_note "got \"$2\", expected \"$3\""
	tap_check "$1" [ "$2" = "$3" ]
}

# tap_skip NAME REASON
tap_skip() {
	tap_result ok "$1 # SKIP $2"
}

# tap_skip_all REASON: before the first result.
tap_skip_all() {
	printf 'TAP version 13\n1..0 # SKIP %s\n' "$1"
	exit 4
}

# tap_bail REASON
tap_bail() {
	printf 'Bail out! %s\n' "$1"
	exit 1
}

# A test's last command: print the plan, and give the exit status.
tap_done() {
	echo "1..$tap_results"
	[ "$tap_failures" = 0 ]
}

sim_require() {
	[ -d /sys/module/spigfx_sim ] || tap_skip_all "needs the simulator"
}

# need PROGRAM...: the rig must have them; elsewhere the test skips.
need() {
	for program; do
		command -v "$program" >/dev/null && continue
		[ -d /sys/module/spigfx_sim ] || tap_skip_all "needs $program"
		tap_bail "$program is missing"
	done
}

# sim_stat KEY, sim_state KEY: one value of `sim stats` or `sim state`.
sim_stat() {
	sim stats | sed -n "s/^$1=//p"
}

sim_state() {
	sim state | sed -n "s/^$1=//p"
}

# sim_state_is KEY VALUE
sim_state_is() {
	[ "$(sim_state "$1")" = "$2" ]
}

# wait_for SECONDS COMMAND...: try COMMAND, less and less often, until it succeeds.
wait_for() {
	wait_left_ms=$(($1 * 1000))
	wait_pause_ms=50
	shift
	until "$@"; do
		[ "$wait_left_ms" -gt 0 ] || return 1
		sleep "${wait_pause_ms}e-3"
		wait_left_ms=$((wait_left_ms - wait_pause_ms))
		[ "$wait_pause_ms" -ge 800 ] || wait_pause_ms=$((wait_pause_ms * 2))
	done
}

# background COMMAND...: run it until stop_background, or the test's end.
background() {
	"$@" &
	background_pids="$! $background_pids"
}

stop_background() {
	for pid in $background_pids; do
		kill "$pid" 2>/dev/null
		wait "$pid" 2>/dev/null
	done
	background_pids=
}

# keep_screenshot NAME: save the glass as NAME.png beside the test's log.
keep_screenshot() {
	[ ! -d "${SELFTEST_OUTPUT:=/share}" ] || sim screenshot "$SELFTEST_OUTPUT/$1.png"
}
