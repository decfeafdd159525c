#!/busybox sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Mount the three drives, and start the disk's init, or the kernel argument "next".

set -e
/busybox mkdir -p /bin /dev /proc /new
/busybox mount -t proc proc /proc
/busybox --install -s /bin
mount -t devtmpfs devtmpfs /dev

while read -r module; do
	insmod "/$module"
done </modules

mount -t ext4 -o noatime /dev/vda /new
mkdir -p /new/pool /new/job /new/dev /new/proc
mount -t ext4 -o ro /dev/vdb /new/pool
mount -t ext4 -o ro /dev/vdc /new/job
mount --move /dev /new/dev
mount --move /proc /new/proc
exec switch_root /new "${next:-/sbin/init}"
