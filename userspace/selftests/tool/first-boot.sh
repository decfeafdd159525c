#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# first-boot.sh CHIP MODULE [OVERLAY-OPTION...]
# The start of new-user.sh: an undescribed module on spidev.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"
[ $# -ge 2 ] || tap_skip_all "is a part of new-user.sh"

chip=$1 module=$2
shift 2
cd /share || tap_bail "no /share"

tap_check "status sends a new user to probe" gives 1 'start with "spigfx probe"' status
tap_check "probe names the chip" gives 0 "^Chip: +$chip" probe --reset-gpio 0
tap_check "modules offers one with that chip" gives 0 "^$module " modules "$chip"
tap_check "probe shows its picture" gives 0 "^  spigfx overlay" \
	probe --reset-gpio 0 --module "$module"
sim screenshot "$scratch/glass.ppm"
tap_check "which is right" is_test_card "$scratch/glass.ppm" 800 480
echo "$(grep '^  spigfx overlay' "$out") --irq-gpio 1 $*" >overlay-command
tap_check "its overlay command works" sh overlay-command
spigfx probe --reset-gpio 0 --json >probe.json
tap_done
