#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Install from a clone as a user does, with the flags that an emulator compiles soonest.

set -ex
xargs apt-get install -y </job/packages
git clone /job/spigfx.bundle /root/spigfx
cd /root/spigfx
make -j"$(nproc)" KCFLAGS=-g0
make -j"$(nproc)" KCFLAGS=-g0 CFLAGS=-O0 install
# What was installed must work without the clone.
mv /root/spigfx /root/moved
