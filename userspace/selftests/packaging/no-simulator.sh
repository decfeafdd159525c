#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The installed selftests as on a real board: the panel works, and nothing can watch it.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"
sim_require

printf '#!/bin/sh\ntouch %s/called\nexit 1\n' "$scratch" >"$scratch/sim"
chmod +x "$scratch/sim"
mkdir "$scratch/modules"
for module in /sys/module/*; do
	[ "$module" = /sys/module/spigfx_sim ] || mkdir "$scratch/modules/${module##*/}"
done

# shellcheck disable=SC2016
PATH=$scratch:$PATH unshare --mount sh -c 'mount --bind "$0" /sys/module && exec "$@"' \
	"$scratch/modules" "$area/../run" "$@" >"$scratch/tap"
tap_equal "no program fails" $? 0 || tap_note "$(cat "$scratch/tap")"
tap_check "none calls the simulator" test ! -e "$scratch/called"
tap_check "some checks are skipped" test "$(grep -c ' # SKIP' "$scratch/tap")" -gt 0
tap_check "and others pass" test "$(grep -v ' # SKIP' "$scratch/tap" | grep -c '^ok')" -gt 0
tap_done
