#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# without-udev.sh TEST [ARGUMENT]...
#
# End udev for the rest of the boot, and run a test of this area. On the debug kernel, its work on
# each bind takes longer than the bind.

test=$(dirname "$0")/$1
shift
udevadm control --exit || exit
exec "$test" "$@"
