#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The guest's gcc while it installs. It preprocesses a driver's file here, and has the
# host's gcc of the same release generate the code, which takes an emulator 20 times as
# long. serve_compiler() in scripts/lib/disk.sh is the other end.

real=aarch64-linux-gnu-gcc
[[ " $* " == *" -DMODULE "*" -c -o "* && ${!#} != *.mod.c ]] || exec "$real" "$@"

flags=("${@:1:$#-4}") object=${*: -2:1} source=${!#}
"$real" "${flags[@]}" -E -fdirectives-only -o "$object.i" "$source" || exit

exec 3</job/run && flock 3 && exec 4<>/dev/virtio-ports/compiler || exit
printf '%s\0' "$(stat -c %s "$object.i")" "${#flags[@]}" "${flags[@]}" >&4
dd if="$object.i" bs=1M status=none >&4
rm "$object.i"
read -r status messages size <&4
head -c "$messages" <&4 >&2
head -c "$size" <&4 >"$object"
exit "$status"
