#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The start of new-user.sh: an undescribed module on spidev.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"

cd /share || tap_bail "no /share"

tap_check "status sends a new user to probe" gives 1 'start with "spigfx probe"' status
tap_check "probe names the chip" gives 0 "^Chip: +BT816" probe --reset-gpio 0
tap_check "modules offers one with that chip" gives 0 "^bridgetek-vm816c50a " modules bt816
tap_check "probe shows its picture" gives 0 "^  spigfx overlay" \
	probe --reset-gpio 0 --module bridgetek-vm816c50a
sim screenshot "$scratch/glass.ppm"
tap_check "which is right" is_test_card "$scratch/glass.ppm" 800 480
echo "$(grep '^  spigfx overlay' "$out") --irq-gpio 1" >overlay-command
tap_check "its overlay command works" sh overlay-command
spigfx probe --reset-gpio 0 --json >probe.json
tap_done
