#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: time `cat FILE` on the kernel's console, then in xterm under Xorg.
# Usage: scroll.sh FILE

set -eu

now_ms() {
	awk '{ printf "%.0f", $1 * 1000 }' /proc/uptime
}

value() {
	sed -n "s/^$1=//p"
}

last_change_ms() {
	sim frames | awk 'END { printf "%.0f", $1 / 1e6 }'
}

# Screen updates that the driver has sent. Mainline's does not count them, but its chip does.
updates() {
	cat /sys/bus/spi/devices/*/frames 2>/dev/null || sim state | value memory_writes
}

settle() {
	for _ in $(seq 60); do
		sleep 1
		[ $(($(now_ms) - $(last_change_ms))) -lt 900 ] || return 0
	done
	echo "scroll.sh: the screen never comes to rest" >&2
	exit 1
}

# measure NAME FILE TERMINAL
measure() {
	settle
	updates=$(updates)
	bus_ns=$(sim stats | value bus_ns)
	start=$(now_ms)
	cat "$2" >"$3"
	end=$(now_ms)
	settle
	cat <<-END
		scroll=$1
		cat_ms=$((end - start))
		shown_ms=$(($(last_change_ms) - start))
		updates=$(($(updates) - updates))
		bus_ms=$((($(sim stats | value bus_ns) - bus_ns) / 1000000))

	END
}

printf '\033[?25l' >/dev/tty1
measure fbcon "$1" /dev/tty1

cat >/tmp/xorg.conf <<END
Section "Device"
	Identifier "panel"
	Driver "modesetting"
	Option "AccelMethod" "none"
EndSection
Section "Module"
	Disable "glx"
EndSection
END
mkfifo /tmp/terminal
Xorg :7 -config /tmp/xorg.conf -logfile /tmp/xorg.log -noreset -nolisten tcp vt7 2>/dev/null &
server=$!
trap 'kill "$server"' EXIT
for _ in $(seq 60); do
	[ -S /tmp/.X11-unix/X7 ] || sleep 1
done

# Without +j, xterm skips most lines instead of drawing them.
xterm -display :7 +j -fn 8x13 -geometry 99x36+0+0 -e sh -c 'tty >/tmp/terminal; exec sleep 3600' \
	2>/dev/null &
measure xorg "$1" "$(timeout 60 cat /tmp/terminal)"
