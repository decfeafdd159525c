#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The guest's side of scripts/demo. Its argument is "record" or "live".

set -eu
cd /tmp

# wait_for WHAT COMMAND...
wait_for() {
	what=$1 tries=200
	shift
	until "$@"; do
		tries=$((tries - 1))
		if [ "$tries" = 0 ]; then
			cat log >&2
			echo "demo: gave up waiting for $what" >&2
			exit 1
		fi
		sleep 0.2
	done
}

# Whether the picture has changed since the frames were cleared, and has then been still
has_settled() {
	frames=$(sim frames)
	sleep 1
	[ -n "$frames" ] && [ "$frames" = "$(sim frames)" ]
}

write_files() {
	cat >greet <<-'END'
		#!/bin/sh
		printf '\033[1;32mspigfx\033[0m: Weston on Linux %s\n\n' "$(uname -r)"
		echo 'A tap on the launcher, top left, opened this terminal.'
		printf '\n$ spigfx status | head -n 4\n'
		spigfx status | head -n 4
		for first in 16 88 160; do
			printf '\n'
			printf '\033[48;5;%sm \033[0m' $(seq "$first" $((first + 71)))
		done
		printf '\n'
		if [ -e /dev/snd/controlC0 ]; then
			printf '\n$ aplay Front_Center.wav\n'
			env -C /usr/share/sounds/alsa aplay Front_Center.wav || touch /tmp/failed
		fi
		touch /tmp/greeted
		exec bash
	END
	chmod +x greet

	cat >weston.ini <<-'END'
		[core]
		idle-time=0
		[shell]
		clock-format=none
		startup-animation=none
		[input-method]
		path=
		[terminal]
		font=DejaVu Sans Mono
		font-size=13
		[launcher]
		icon=/usr/share/weston/terminal.png
		path=/usr/bin/weston-terminal --maximized --shell=/tmp/greet
		[launcher]
		icon=/usr/share/weston/icon_flower.png
		path=/usr/bin/weston-flower
		[launcher]
		icon=/usr/share/weston/icon_window.png
		path=/usr/bin/weston-simple-touch
	END
}

start_weston() {
	weston --backend=drm-backend.so --use-pixman --tty=1 --config=/tmp/weston.ini >log 2>&1 &
	wait_for Weston grep -q 'launching.*desktop-shell' log
	sim frames --clear
	wait_for "the desktop" has_settled
}

# A tap is lost if the launcher is not there yet, so tap until its terminal runs.
tap_launcher() {
	sim touch 0 20 16
	sleep 0.1
	sim release 0
	sleep 1
	pgrep -f '^/usr/bin/weston-terminal' >/dev/null
}

write_files
echo "Starting Weston"
start_weston

if [ "$1" = live ]; then
	echo "Weston is up: tap a launcher, top left"
	until [ -e greeted ]; do
		sleep 1
	done
	echo "A tap has opened the terminal"
	exec sleep infinity
fi

echo "Tapping the launcher"
wait_for "the terminal" tap_launcher
wait_for "the sound to end" test -e greeted
sleep 1
sim screenshot /share/demo.png
[ ! -e /dev/snd/controlC0 ] || sim audio /share/demo.wav
[ ! -e failed ] || { echo "demo: aplay failed; the picture shows why" >&2 && exit 1; }
