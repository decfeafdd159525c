#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The formats of what `sim` prints and writes, read with general tools alone.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require
cd "$scratch" || exit 1

size=$(panel size)
pixels=$((${size% *} * ${size#* }))

# repeat HEX: those bytes, once for each pixel
repeat() {
	yes "$1" | head -n "$pixels" | xxd -r -p
}

# gzip's trailer starts with zlib's CRC-32.
crc() {
	gzip -1 | tail -c 8 | od -A n -N 4 -t x4 | xargs
}

refuses() {
	! sim "$@" >stdout 2>stderr && [ ! -s stdout ] && grep -q '^sim: .' stderr
}

# The console, cleared to pure red: 0xf800 in RGB565
printf '\033[?25l\033]P1ff0000\033[41m\033[2J' >/dev/tty1
sleep 0.5
sim screenshot glass.ppm
{ printf 'P6\n%s\n255\n' "$size" && repeat ff0000; } >red.ppm
tap_check "a .ppm is the panel's picture" cmp red.ppm glass.ppm
sim screenshot glass.png
tap_equal "a .png is one" "$(file -b glass.png | cut -d, -f1,2)" \
	"PNG image data, ${size% *} x ${size#* }"

sleep 0.2
sim frames >list
tap_equal "each frame is NANOSECONDS CRC" "$(grep -c -v -E '^[0-9]+ [0-9a-f]{8}$' list)" 0
tap_check "in the order of time" sort -c -u -n list
tap_equal "a still picture adds none" "$(cut -d' ' -f2 list | uniq -d)" ""
tap_equal "the CRC is over little-endian RGB565" "$(tail -n 1 list | cut -d' ' -f2)" \
	"$(repeat 00f8 | crc)"
printf '\033[0m\033]R\033[2J\033[?25h' >/dev/tty1

tap_equal "the counters are key=value" "$(sim stats | sed -n 's/=[0-9]\+$//p' | head -n 6 | xargs)" \
	"bus_ns bus_bytes transactions late_lines audio_underruns violations"

head -c 8000 /dev/zero | aplay -q -t raw -f S16_LE -r 16000
sim audio played.wav
tap_equal "the sound is a 16-bit WAV at the playback rate" "$(file -b played.wav | cut -d, -f3-)" \
	" Microsoft PCM, 16 bit, mono 16000 Hz"
tap_check "and is all there" test "$(stat -c %s played.wav)" -ge 8044

for words in 'screenshot glass.jpg' 'screenshot absent/glass.png' 'touch 0 9999 0' 'touch 9 1 1' \
	'touch 0 1' 'release x' 'fault weather' 'frames --all' 'dance'; do
	# shellcheck disable=SC2086
	tap_check "it refuses: $words" refuses $words
done

tap_done
