#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The first module's crystal is missing, and the second has an EVE chip.

# shellcheck source=userspace/selftests/lt7381/support/log.sh
. "$(dirname "$0")/support/log.sh"
[ ! -e /sys/bus/spi/devices/spi0.0/driver ] || tap_skip_all "needs modules that cannot work"
read_log

tap_check "a crystal that does not swing" refused 0 "check .*the crystal"
tap_check "a chip of another family" refused 1 "check .*compatible"
tap_done
