#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The first process of a root that has only been unpacked: make it an installed Debian.

finish() {
	echo "job: status $?"
	sync
	mount -o remount,ro /
	echo o >/proc/sysrq-trigger
	sleep 60
}

set -e
trap finish EXIT
export PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive

cp /usr/share/base-passwd/passwd.master /etc/passwd
cp /usr/share/base-passwd/group.master /etc/group
ln -s mawk /usr/bin/awk
echo board >/etc/hostname
printf '%s\n' force-unsafe-io path-exclude=/usr/share/doc/* path-exclude=/usr/share/locale/* \
	>/etc/dpkg/dpkg.cfg.d/lean
echo 'deb [trusted=yes] file:/pool ./' >/etc/apt/sources.list
echo 'APT::Install-Recommends "false"; Dpkg::Use-Pty "false";' >/etc/apt/apt.conf.d/lean

# Every other package counts on these without saying so.
dpkg --force-depends --configure base-passwd base-files dpkg libc6 perl-base mawk debconf
dpkg --configure --pending
apt-get update
apt-get check
dpkg --audit
depmod

cp /job/job.service /etc/systemd/system
systemctl enable job.service
# These would start at some random time in a later boot.
systemctl mask apt-daily.timer apt-daily-upgrade.timer dpkg-db-backup.timer fstrim.timer
