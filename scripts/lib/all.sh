# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Everything that the scripts share. Source it from bash.

set -euo pipefail
shopt -s inherit_errexit nullglob

# shellcheck source=scripts/lib/common.sh
. "${BASH_SOURCE[0]%/*}/common.sh"
# shellcheck source=scripts/lib/apt.sh
. "$TOP/scripts/lib/apt.sh"
# shellcheck source=scripts/lib/kernel.sh
. "$TOP/scripts/lib/kernel.sh"
# shellcheck source=scripts/lib/guest.sh
. "$TOP/scripts/lib/guest.sh"
# shellcheck source=scripts/lib/build.sh
. "$TOP/scripts/lib/build.sh"

# need_host [TOPIC]: install the packages of one list in scripts/packages, or of all
need_host() {
	local packages

	# shellcheck disable=SC2086
	mapfile -t packages < <(words "$TOP"/scripts/packages/host-${1:-*}.txt)
	install_on_host "${packages[@]}"
}
