#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The guest's gcc while it installs. It hands each of the drivers' files to the host, which
# has the same compiler and headers, and no emulator to slow it. serve_compiler() in
# scripts/lib/disk.sh is the other end.

[[ " $* " == *" -DMODULE "*" -c -o "* && ${!#} != *.mod.c ]] ||
	exec /usr/bin/aarch64-linux-gnu-gcc-[0-9]* "$@"

source=${!#} object=${*: -2:1}
top=${source%/drivers/*}
echo "$object: $source" >"${1#-Wp,-MMD,}"

exec 3</job/run && flock 3 && exec 4<>/dev/virtio-ports/compiler || exit
if [[ ! -e /run/sources.tar ]]; then
	tar -c -f /run/sources.tar -C "$top" --exclude=sim drivers || exit
	printf '%s\0' sources "$(stat -c %s /run/sources.tar)" >&4
	cat /run/sources.tar >&4
fi
flags=("${@:2:$#-5}" "$source")
printf '%s\0' compile "${#flags[@]}" "${flags[@]//"$top"/@top@}" >&4
read -r status messages size <&4
((messages == 0)) || head -c "$messages" <&4 >&2
head -c "$size" <&4 >"$object"
exit "$status"
