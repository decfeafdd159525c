#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Run /job/install, with kernel-cc.sh as the kernel's compiler if the job has it.

set -ex
[ -e /job/kernel-cc.sh ] || exec /job/install

compiler=$(echo /usr/bin/gcc-[0-9]*)
insmod /job/virtio_console.ko
udevadm wait --timeout=600 /dev/virtio-ports/compiler
trap 'ln -sf "aarch64-linux-gnu-${compiler##*/}" "$compiler"' EXIT
ln -sf /job/kernel-cc.sh "$compiler"
/job/install
