#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# spigfx status on the nodes of data/misfits.dtso, none of which can have a driver.

# shellcheck source=userspace/selftests/tool/support/tool.sh
. "$(dirname "$0")/support/tool.sh"

tap_check "status fails" gives 1 "^No display is bound" status
tap_check "it names a disabled node" says "/display@1 is disabled"
tap_check "it names a chip select's other user" says "/display@2 is taken by sensor@2"
tap_check "it names a chip select that does not exist" says "refused .*/display@9"
tap_check "it names a disabled controller" says "controller of /spi-off/display@0 is disabled"
tap_check "it names a controller without a driver" says "of /spi-odd/display@0 has no driver"
tap_done
