#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# later-card.sh CLIENT
#
# Run a test of the clients after another card has come. The rig's preload= gives the other order.

modprobe vgem || exit
exec "$(dirname "$0")/../clients/$1"
