#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# scripts/test must never count a broken test as a pass. This gives it a small
# tree whose rig runs the tests on the host.

# shellcheck source=userspace/selftests/lib/lib.sh
. "$(dirname "$0")/../lib/lib.sh"

runner=$area/../../../scripts/test
[ -x "$runner" ] || tap_skip_all "needs the source tree"

tests=$scratch/userspace/selftests
mkdir -p "$scratch/scripts" "$tests/mock"
cp "$area/../run" "$tests"
cat >"$scratch/scripts/rig" <<'END'
#!/bin/sh
[ "$1" != --prepare ] || exit 0
[ "$1" != --dies ] || exit 0
verdict=$1
while [ "$1" != -- ]; do shift; done
limit=$3
shift 4
env "$limit" ../run "$@" && [ "$verdict" != --warns ]
END
cat >"$tests/mock/say" <<'END'
#!/bin/sh
printf '%b' "$1"
exit "$2"
END
printf '#!/bin/sh\necho ok\nkill -SEGV $$\n' >"$tests/mock/crash"
printf '#!/bin/sh\necho ok\necho 1..1\nexec sleep 60\n' >"$tests/mock/hang"
chmod +x "$scratch/scripts/rig" "$tests"/mock/*

# verdict NAME PLAN-LINE EXPECTED
verdict() {
	printf 'line 1 %s\n' "$2" >"$tests/mock/plan"
	"$runner" --root "$scratch" --logs "$scratch/logs" mock >"$scratch/out" 2>&1
	status=$?
	tap_equal "$1" "$(tail -n 1 "$scratch/out") ($status)" "$3"
}

good="say 'ok 1\\n1..1' 0"
verdict "results of several programs add up" "-- $good ; $good" "2 passed, 0 failed (0)"
verdict "a failed result fails" "-- say 'ok\\nnot ok\\n1..2' 1 ; $good" "2 passed, 1 failed (1)"
verdict "a failed result fails at status 0" "-- say 'not ok\\n1..1' 0" "0 passed, 1 failed (1)"
verdict "skips are counted apart" "-- say '1..0 # SKIP no' 4 ; say 'ok # SKIP no\\n1..1' 0" \
	"0 passed, 0 failed (0)"
tap_check "and on a line of their own" grep -qx '2 skipped' "$scratch/out"
verdict "a silent program fails" "-- say '' 0" "0 passed, 1 failed (1)"
verdict "an empty plan fails" "-- say 1..0 0" "0 passed, 1 failed (1)"
verdict "too few results fail" "-- say '1..2\\nok' 0" "1 passed, 1 failed (1)"
verdict "a bad exit status fails" "-- say 'ok\\n1..1' 3" "1 passed, 1 failed (1)"
verdict "a crash fails" "-- crash" "1 passed, 1 failed (1)"
verdict "a missing program fails" "-- absent" "0 passed, 1 failed (1)"
verdict "the rig's own complaint fails" "--warns -- $good" "1 passed, 1 failed (1)"
verdict "a boot that runs nothing fails" "--dies -- $good" "0 passed, 1 failed (1)"
verdict "a line can run on the host" "host -- $good" "1 passed, 0 failed (0)"
verdict "a bad line is refused" "$good" "0 passed, 1 failed (2)"
tap_check "with its place and the reason" grep -q 'plan:1: expected NAME SECONDS' "$scratch/out"
export SELFTEST_TIMEOUT=0.2
verdict "a hang fails" "-- hang" "1 passed, 1 failed (1)"

tap_done
