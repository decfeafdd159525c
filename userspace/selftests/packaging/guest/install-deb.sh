#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Install the packages as a user does. apt fetches what they depend on, and DKMS builds.

set -ex
apt-get install -y --reinstall /job/spigfx-*.deb
dkms status spigfx | grep "$(uname -r).*: installed"
