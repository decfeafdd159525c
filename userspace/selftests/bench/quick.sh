#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The benchmark gives the figures that a trace must cost, and refuses bad input.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

program=$area/../../../scripts/bench
[ -x "$program" ] || tap_skip_all "needs the source tree"

traces="$scratch/my traces"
results=$scratch/results
mkdir "$traces"

bench() {
	"$program" --output "$results" "$@" >"$scratch/out" 2>"$scratch/error"
}

succeeds() {
	bench "$@" || ! tap_note "$(cat "$scratch/error")"
}

# refuses MESSAGE ARGUMENT...
refuses() {
	message=$1
	shift
	! bench "$@" && grep -q "$message" "$scratch/error"
}

# within RUN KEY LOW HIGH
within() {
	python3 - "$results/results.json" "$@" <<-'END'
		import json, sys
		path, run, key, low, high = sys.argv[1:]
		value = json.load(open(path))["traces"]["half-320x240"][run][key]
		print(f"# {run}: {key} is {value}")
		sys.exit(not float(low) <= value <= float(high))
	END
}

# half LEVEL: 120 grey rows
half() {
	head -c $((320 * 120 * 4)) /dev/zero | tr '\0' "\\$1"
}

tap_check "an empty folder is refused" refuses "holds no file" "$traces"
tap_check "a missing folder is refused" refuses "is not a folder" "$scratch/none"
half 040 | zstd -q >"$traces/half-320x240.xrgb.zst"
tap_check "part of a frame is refused" refuses "ends inside" "$traces"

# The top half changes in each frame: 76800 bytes, or 20.48 ms at 30 MHz.
for level in 040 100 200 300 340; do
	half "$level"
	half 000
done | zstd -q >"$traces/half-320x240.xrgb.zst"
tap_check "an unknown run is refused" refuses "no run matches" --run none "$traces"

tap_check "the span diff is computed" succeeds --only play --run spans-computed "$traces"
tap_check "both drivers are measured" \
	succeeds --only play --keep --run eve --run dbi-clips "$traces"
tap_check "a span costs its pixels and 11 bytes" within spans-computed bus_ms 20.83 20.84
tap_check "mainline sends just the clip" within dbi-clips bus_ms 20.48 21
tap_check "the bus sets mainline's rate" within dbi-clips fps 43 48.9
tap_check "mainline tears" within dbi-clips torn_frames 1 10
tap_check "spigfx sends no pixels for a fill" within eve bus_ms 0.01 2
tap_check "spigfx does not tear" within eve torn_frames 0 0
tap_check "the driver's CPU time is reported" within eve cpu_ms 0.01 16
tap_check "the table labels what was computed" grep -q "computed, not run" "$scratch/out"
tap_check "there is a chart" test -s "$results/fps-320x240.png"

tap_done
