#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What must fail a run, although its command succeeds.

# shellcheck source=userspace/selftests/rig/support/host.sh
. "$(dirname "$0")/support/host.sh"

cp -r "$area/module" "$scratch"
"$top/scripts/setup" kbuild 6.12 "$scratch/module" modules >&2 || tap_bail "cannot build a module"

# The bare bus boots soonest.
bare() {
	rig --board spidev --virtual-time --module "$scratch/module/trouble.ko" "$@"
}

bare -- modprobe trouble
tap_check "a kernel warning fails the run, and is shown" ended 125 'asked to warn'
bare -- sh -c 'dmesg -n 1; modprobe trouble'
tap_check "also when the console has been silenced" ended 125 WARNING
bare -- sh -c 'modprobe trouble oops=1; true'
tap_check "an oops fails the run" ended 125 'Internal error: Oops'
tap_check "and stays off stdout" test ! -s "$out"

# No EVE has a host command 0x7f.
bare --set spi-hz=1000000 -- sh -c 'printf "\177\0\0" >/dev/spidev0.0'
tap_check "a violation in the chip fails the run" ended 125 'violation at .*bt815'

rig --virtual-time --set unplugged=1 -- echo ran
tap_check "so does a driver that does not bind" ended 125 'no driver has bound'
tap_check "and then the command does not run" test ! -s "$out"

bare -- absent
tap_check "a missing command gives 127" ended 127 absent
bare --timeout 1 -- sh -c 'while :; do :; done'
tap_check "a run that takes too long gives 124" ended 124 timeout

tap_done
