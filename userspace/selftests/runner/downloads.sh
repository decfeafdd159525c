#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The set-up on a machine that has none of the packages, with an apt that fails at times.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

top=$area/../../..
[ -x "$top/scripts/setup" ] || tap_skip_all "needs the source tree"

cd "$scratch" || exit 1
mkdir bin
ln -s /bin/false bin/dpkg-query
ln -s /bin/true bin/sleep
ln -s /usr/bin/env bin/sudo
cat >bin/apt-get <<'END'
#!/bin/sh
for word; do
	case $word in update | install | download) break ;; *) word= ;; esac
done
[ -z "$word" ] || echo "$word" >>"$CALLS"
[ "$word" != "$FAILING" ] || [ "$(grep -c "$word" "$CALLS")" -gt "$FAILURES" ]
END
chmod +x bin/apt-get
export PATH="$scratch/bin:$PATH" CALLS="$scratch/calls" SPIGFX_CACHE="$scratch/cache"
export SPIGFX_MIRROR="file:$scratch"

# failing VERB TIMES COMMAND...: print COMMAND's status, and what apt was asked to do.
failing() {
	verb=$1 times=$2
	shift 2
	rm -rf cache calls
	FAILING=$verb FAILURES=$times "$@" >out 2>&1
	echo "$? $(xargs <calls)"
}

fetch() {
	bash -c '. "$0/scripts/lib/all.sh"; with_apt bookworm arm64 apt-get download tar' "$top"
}

tap_equal "a failed installation is tried again" \
	"$(failing install 2 "$top/scripts/setup" host)" \
	"0 update install update install update install"
tap_equal "so is a failed package list" "$(failing update 1 fetch)" "0 update update download"
tap_equal "and a failed download, with new lists" "$(failing download 1 fetch)" \
	"0 update download update download"
tap_equal "but not for ever" "$(failing update 9 fetch)" "125 update update update update"
tap_equal "a set-up that fails is counted" \
	"$(failing install 9 "$top/.ci/run" | cut -d' ' -f1) $(tail -n 1 out)" "1 0 passed, 1 failed"

tap_done
