#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# overlays.sh [NAME...]
# On the host: boot with the overlays in dts/, or those named, each on its own kind of module.

# shellcheck source=userspace/selftests/tool/support/host.sh
. "$(dirname "$0")/support/host.sh"

build_command
{
	echo "eve spigfx-eve bt815 800 480 12000000 focaltech"
	echo "lt7381 spigfx-lt7381 lt7381 800 480 10000000 none"
	spigfx modules --json | jq -r '.[] | [.name, "modules/spigfx-" + .name, .chip, .width, .height,
		.crystal_hz, (.touch | sub("capacitive"; "focaltech"))] | join(" ")'
} >"$scratch/rows"

while read -r name file chip width height crystal sensor <&3; do
	[ $# = 0 ] || echo " $* " | grep -q " $name " || continue
	overlay=$top/dts/$file.dtso
	swizzle=$(sed -n 's/.*bridgetek,swizzle = <\(.*\)>;/\1/p' "$overlay")
	tap_check "$name shows a picture" boot --board spidev --set "chip=$chip" \
		--set "width=$width" --set "height=$height" --set "crystal=$crystal" \
		--set "sensor=$sensor" ${swizzle:+--set "swizzle=$swizzle"} \
		--overlay "$overlay" -- "$tests/tool/bound.sh" "$chip" "$width" "$height"
done 3<"$scratch/rows"
tap_done
