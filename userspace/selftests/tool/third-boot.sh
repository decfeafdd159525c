#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The end of new-user.sh: the desktop. The guest's root starts afresh, so a rule is put back.

for rule in /share/*.rules; do
	[ -e "$rule" ] || continue
	install -D -t /etc/udev/rules.d "$rule"
	udevadm control --reload
	udevadm trigger --subsystem-match=input
	udevadm settle --timeout=10
done
exec "$(dirname "$0")/../clients/weston.sh"
