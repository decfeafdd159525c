# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
#
# Paths, messages and the cache, for every script. Source it from bash.

TOP=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd -P)
CACHE=~/.cache
CACHE=${SPIGFX_CACHE:-${XDG_CACHE_HOME:-$CACHE}/spigfx}
[[ $CACHE == /* ]] || CACHE=$PWD/$CACHE
JOBS=${SPIGFX_JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin

# The status of a failure that is the scripts' own, as for timeout(1) and env(1)
FAILED=125

say() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
	say "$@"
	exit "$FAILED"
}

# Neither make nor Kbuild can work below a path with other characters.
is_plain_path() {
	[[ $1 != *[![:alnum:]/._+@-]* ]]
}

is_plain_path "$CACHE" ||
	die "cannot build in '$CACHE': set SPIGFX_CACHE to a path of letters, digits and /._+@-"

# A short name for the text on stdin
digest() {
	local sum

	sum=$(md5sum)
	echo "${sum:0:12}"
}

# This checkout's own folder in the cache
BUILD=$CACHE/build/$(digest <<<"$TOP")

# words FILE...: the lines of list files, without comments, sorted
words() {
	sed -e 's/[[:space:]]*#.*//' -e '/^$/d' "$@" | LC_ALL=C sort -u
}

# quietly COMMAND...: show its output, on stderr, only if it fails
quietly() {
	local output

	output=$("$@" 2>&1) && return
	printf '%s\n' "$output" >&2
	return "$FAILED"
}

# cached FOLDER FUNCTION [ARG]...
#
# Fill FOLDER once, by calling FUNCTION FOLDER ARG... under a lock. A finished
# folder never changes: what it depends on belongs in its name. Do not call this
# in a condition, where bash ignores errors in FUNCTION.
cached() {
	local folder=$1 function=$2

	shift 2
	[[ -e $folder/.done ]] && return
	mkdir -p "${folder%/*}"
	(
		flock -n 9 || {
			say "waiting for another run to prepare ${folder##*/}"
			flock 9
		}
		[[ -e $folder/.done ]] && exit
		rm -rf "$folder"
		mkdir "$folder"
		"$function" "$folder" "$@" >&2
		touch "$folder/.done"
	) 9>"$folder.lock"
}
