#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Install from a clone as a user does, with the flags that an emulator compiles soonest.

set -ex
xargs apt-get install -y </job/packages
# A run that is resumed has the clone.
[ -d /root/spigfx ] || git clone /job/spigfx.bundle /root/spigfx
cd /root/spigfx
git fetch origin HEAD
git reset --hard FETCH_HEAD
make -j"$(nproc)" KCFLAGS=-g0 CFLAGS=-O0 all
make KCFLAGS=-g0 CFLAGS=-O0 install
# What was installed must work without the clone.
mv /root/spigfx /root/moved
