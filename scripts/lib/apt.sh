# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian packages: installed on the host, or fetched and unpacked into the cache.

as_root() {
	if ((EUID == 0)); then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "run this as root, then try again: $*"
	fi
}

# retry COMMAND...: apt repeats a fetch for a few seconds, but a mirror can be away for longer
retry() {
	local pause

	for pause in 5 20 60; do
		"$@" && return
		say "trying again in $pause s"
		sleep "$pause"
	done
	"$@"
}

try_install() {
	local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600
		-o Acquire::Retries=3)

	as_root "${apt[@]}" update || say "some package lists are not up to date"
	as_root "${apt[@]}" install -y --no-install-recommends "$@"
}

# install_on_host PACKAGE...: install those that are missing
install_on_host() {
	local installed package missing=()

	command -v dpkg-query >/dev/null || die "the rig needs Debian 12"
	installed=$(dpkg-query -W -f '${db:Status-Abbrev}${Package} ' "$@" 2>/dev/null || true)
	for package; do
		# While another dpkg runs, an installed package may be in a trigger.
		[[ $installed == *[iFWt]" $package "* ]] || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "installing ${missing[*]}"
	retry try_install "${missing[@]}" >&2 </dev/null || die "cannot install the host's packages"
}

# mirror SUITE: where the host gets that suite from, if it does
mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
		awk -v suite="$1" '$1 == suite && $2 == "main" && !seen++ { print $3 }'
}

# debian_sources RELEASE: a sources.list for bookworm or trixie
debian_sources() {
	local options='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	local main security

	main=${SPIGFX_MIRROR:-$(mirror bookworm)}
	security=$(mirror bookworm-security)
	[[ $main ]] || die "apt has no source for bookworm: set SPIGFX_MIRROR to a Debian mirror"

	echo "deb $options $main $1 main"
	echo "deb $options $main $1-updates main"
	[[ -z $security ]] || echo "deb $options $security $1-security main"
	[[ $1 == bookworm ]] || echo "deb $options $main $1-backports main"
}

# try_apt FOLDER COMMAND...: with the apt whose state is there
try_apt() {
	local -x APT_CONFIG=$1/apt.conf

	# Mirrors drop superseded packages, so old lists lead nowhere.
	if [[ -z $(find "$1" -maxdepth 1 -name updated -mmin -360) ]]; then
		say "reading Debian's package lists for ${1##*/}"
		quietly apt-get update --error-on=any || return
		touch "$1/updated"
	fi
	"${@:2}" && return
	rm "$1/updated"
	return "$FAILED"
}

# with_apt RELEASE ARCH COMMAND...
#
# Run an apt command on a private, empty system of that release and architecture.
# It needs no privileges, and the host's proxy settings apply. A command that
# fails is run again, so it must print nothing until it has what it needs.
with_apt() (
	local state=$CACHE/apt/$1-$2

	mkdir -p "$state"/{lists,archives}/partial "$state/empty"
	exec 8>"$state/lock"
	flock 8
	: >"$state/status"
	{
		apt-config dump Acquire | grep -i -E '^Acquire::https?::' || true
		cat <<-END
			APT::Architecture "$2";
			APT::Architectures { "$2"; };
			APT::Install-Recommends "false";
			APT::Sandbox::User "$(id -un)";
			Acquire::Languages "none";
			Acquire::Retries "3";
			Dir::Cache "$state";
			Dir::State "$state";
			Dir::State::status "$state/status";
			Dir::Etc::Main "$state/status";
			Dir::Etc::Parts "$state/empty";
			Dir::Etc::Preferences "$state/status";
			Dir::Etc::PreferencesParts "$state/empty";
			Dir::Etc::SourceList "$state/sources.list";
			Dir::Etc::SourceParts "$state/empty";
		END
	} >"$state/apt.conf"
	debian_sources "$1" >"$state/sources.list"

	retry try_apt "$state" "${@:3}" || die "cannot get Debian's packages for $1 $2"
)

# unpack_debs FOLDER FILE...: no maintainer script runs, and /usr is merged
unpack_debs() {
	local folder=$1 name

	shift
	for name in bin lib lib64 sbin; do
		mkdir -p "$folder/usr/$name"
		ln -sfn "usr/$name" "$folder/$name"
	done
	for name; do
		dpkg-deb --fsys-tarfile "$name" |
			tar -x -C "$folder" --keep-directory-symlink --no-same-owner \
				--exclude=./usr/share/{doc,info,locale,man}
	done
}

# Print the files of PACKAGE... and of all they depend on, after fetching them.
download_closure() {
	local archives=${APT_CONFIG%/*}/archives

	quietly apt-get install -y --download-only "$@" || return
	apt-get install -qq --print-uris -o Dir::Cache::Archives="${APT_CONFIG%/*}/empty" "$@" |
		awk -v folder="$archives" '{ print folder "/" $2 }'
}

# unpack_closure FOLDER RELEASE ARCH PACKAGE...: packages with their dependencies
unpack_closure() {
	local list files

	list=$(with_apt "$2" "$3" download_closure "${@:4}")
	mapfile -t files <<<"$list"
	say "unpacking ${#files[@]} packages"
	unpack_debs "$1" "${files[@]}"
}

# unpack_packages FOLDER RELEASE ARCH PACKAGE...: those packages alone
unpack_packages() {
	mkdir -p "$1/debs"
	with_apt "$2" "$3" quietly env -C "$1/debs" apt-get download "${@:4}"
	unpack_debs "$1" "$1"/debs/*.deb
	rm -r "$1/debs"
}
