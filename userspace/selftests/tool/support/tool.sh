# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the tests of the spigfx command share. Its last output is in $out.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

out=$scratch/out

explain() {
	tap_note "$(cat "$out")"
	return 1
}

# says PATTERN...: the output has each.
says() {
	for pattern; do
		grep -Eq -- "$pattern" "$out" || explain || return
	done
}

# gives STATUS PATTERN ARGUMENT...: run spigfx, and check its status and output.
gives() {
	wanted=$1 pattern=$2
	shift 2
	spigfx "$@" >"$out" 2>&1
	[ $? = "$wanted" ] || explain || return
	says "$pattern"
}

# start PATTERN ARGUMENT...: run spigfx in the background until it has said PATTERN.
start() {
	pattern=$1
	shift
	: >"$out"
	spigfx "$@" >"$out" 2>&1 &
	pid=$!
	wait_for 30 grep -q -- "$pattern" "$out" || explain
}

# ends STATUS: wait for what start began.
ends() {
	wait "$pid"
	[ $? = "$1" ] || explain
}

stop() {
	kill "$pid"
	wait "$pid"
}

# pixels FILE.ppm X,Y...: their colours as RRGGBB.
pixels() {
	file=$1
	shift
	header=$(head -n 3 "$file" | wc -c)
	pitch=$(head -n 2 "$file" | sed -n '2s/ .*//p')
	for at; do
		xxd -p -l 3 -s $((header + 3 * (${at#*,} * pitch + ${at%,*}))) "$file"
	done | xargs
}

# is_test_card FILE.ppm WIDTH HEIGHT
is_test_card() {
	w=$2 h=$3
	set -- "$1" 0,0 $((w - 1)),$((h - 1)) 1,1 $((w - 2)),$((h - 2))
	for bar in 1 3 5 7 9 11 13 15; do
		set -- "$@" $((w * bar / 16)),$((h / 4))
	done
	got=$(pixels "$@")
	wanted="ffffff ffffff 000000 000000 ffffff ffff00 00ffff 00ff00 ff00ff ff0000 0000ff 000000"
	[ "$got" = "$wanted" ] || { tap_note "got $got"; false; }
}

# use_panel N: aim the library and $device at that panel.
use_panel() {
	export SELFTEST_PANEL="$1"
	sysfs=$(panel find sysfs) || tap_bail "no panel"
	size=$(panel size)
	# shellcheck disable=SC2034
	device=${sysfs##*/} width=${size% *} height=${size#* }
}

tap_at() {
	panel press 0 "$1" "$2"
	sleep 0.1
	sim --panel "$SELFTEST_PANEL" release 0
}

asks_or_ends() {
	[ "$(grep -c '^Touch the cross' "$out")" -ge "$1" ] ||
		grep -Eq '^(Calibrated|spigfx:|\{)' "$out"
}

# Be the user: touch the middle of the white cross on the glass.
tap_cross() {
	panel colour ffffff >"$scratch/box"
	read -r _ x y w h <"$scratch/box"
	tap_at $((x + w / 2)) $((y + h / 2))
}

# answer COMMAND...: run it at each prompt of spigfx calibrate, whose number is $asked.
answer() {
	asked=1
	while wait_for 30 asks_or_ends "$asked" && [ "$(grep -c '^Touch' "$out")" = "$asked" ]; do
		"$@"
		asked=$((asked + 1))
	done
}

taps_land() {
	panel tap 10 10 && panel tap $((width - 11)) 10 && panel tap 10 $((height - 11)) &&
		panel tap $((width * 2 / 3)) $((height * 3 / 4))
}
