# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# A Debian 12 that is installed on a disk, where the rig's guest is only unpacked:
# it has dpkg's database, apt and systemd, and what it writes survives a reboot.
# Its folder in the cache holds:
#   disk.img         the system, with KERNEL's headers and nothing of this project
#   pool.img         the packages that apt can install there
#   shlibs           which of them has which library
#   initramfs.cpio   to mount both

DISK_FILES=$TOP/userspace/selftests/packaging/guest
DISK_SYSTEM=('?essential' apt kmod mawk perl systemd-sysv udev usr-is-merged)

# make_filesystem FILE FOLDER SIZE
make_filesystem() {
	quietly mke2fs -q -F -t ext4 -O ^has_journal,^metadata_csum -d "$2" "$1" "$3"
}

# repack FILE FOLDER [SCRIPT]: uncompressed, to spare the guest, and without that SCRIPT
repack() {
	echo 2.0 >debian-binary
	dpkg-deb --ctrl-tarfile "$1" >control.tar
	tar -x -O -f control.tar ./shlibs >>shlibs 2>/dev/null || true
	[[ -z ${3-} ]] || tar --delete -f control.tar "./$3" 2>/dev/null || true
	dpkg-deb --fsys-tarfile "$1" >data.tar
	ar rcS "$2/${1##*/}" debian-binary control.tar data.tar
	rm debian-binary control.tar data.tar
}

# unpack_system PACKAGE...
#
# Fill "root" with the host's dpkg, which an emulated one would need ten minutes for. The
# only script that unpacking runs is preinst, and bootstrap.sh makes up for those.
unpack_system() {
	local list file

	list=$(with_apt bookworm arm64 download_closure "$@")
	mkdir system
	while read -r file; do
		repack "$file" system preinst
	done <<<"$list"
	unpack_debs root
	mkdir -p root/var/lib/dpkg
	quietly dpkg --root="$PWD/root" --log=/dev/null --no-triggers \
		--force-architecture,depends,not-root,unsafe-io \
		--path-exclude=/usr/share/{doc,locale}/'*' --unpack system/*.deb
}

# fill_pool PACKAGE...: with what they depend on, but for what the system has
fill_pool() {
	local list file

	list=$(with_apt bookworm arm64 download_closure "$@")
	mkdir pool
	while read -r file; do
		[[ -e system/${file##*/} ]] || repack "$file" pool
	done <<<"$list"
	(cd pool && dpkg-scanpackages --hash sha256 . 2>/dev/null >Packages)
}

make_disk_initramfs() {
	local folder=$1/initramfs file name

	mkdir "$folder"
	unpack_packages "$1/busybox" bookworm arm64 busybox-static
	cp "$1/busybox/bin/busybox" "$folder"
	cp "$DISK_FILES/initramfs.sh" "$folder/init"
	module_files crc32c_generic virtio_mmio virtio_blk ext4 | while read -r file; do
		name=${file##*/}
		copy_module "$file" "$folder/${name%.ko*}.ko"
		echo "${name%.ko*}.ko"
	done >"$folder/modules"
	(cd "$folder" && printf '%s\n' * | cpio --quiet -o -H newc -R 0:0) >"$1/initramfs.cpio"
	rm -r "$folder" "$1/busybox"
}

# plug_virtio SLOT DEVICE [OPTION]...: add it to MACHINE and DISK_NODES
plug_virtio() {
	local address

	MACHINE+=(-device "$2,bus=virtio-mmio-bus.$1" "${@:3}")
	printf -v address %x $((0xa000000 + $1 * 0x200))
	DISK_NODES+="/ { virtio@$address { compatible = \"virtio,mmio\"; dma-coherent;
		reg = <0 0x$address 0 0x200>; interrupts = <0 $((16 + $1)) 1>; }; };"
}

# disk_machine FOLDER DISK JOB [ARGUMENT]...
#
# Set MACHINE to the emulator's command, and DISK_NODES to its drives' device tree.
# The guest runs the script "run" of the image JOB. Each ARGUMENT goes to the kernel.
disk_machine() {
	local drives=("file=${2//,/,,}" "file=${1//,/,,}/pool.img,readonly=on"
		"file=${3//,/,,},readonly=on") i

	MACHINE=(qemu-system-aarch64 -M "virt,gic-version=2,dtb-randomness=off" -cpu cortex-a53
		-m 2G -nodefaults -display none -no-reboot -serial file:console
		-kernel "$KERNEL/Image" -initrd "$1/initramfs.cpio" -dtb tree.dtb
		-append "console=tty0 console=ttyAMA0 loglevel=5 panic=-1 oops=panic nokaslr \
			norandmaps mitigations=off init_on_alloc=0 audit=0 lsm=capability \
			cryptomgr.notests nosoftlockup systemd.service_watchdogs=0 \
			systemd.default_timeout_start_sec=infinity systemd.getty_auto=0 \
			systemd.show_status=0 systemd.mask=getty-static.service ${*:4}")
	DISK_NODES=''
	for i in "${!drives[@]}"; do
		plug_virtio "$i" "virtio-blk-device,drive=drive$i" \
			-drive "${drives[i]},if=none,id=drive$i,format=raw,cache=unsafe"
	done
}

# disk_tree CPUS: write tree.dtb, with the further nodes on stdin
disk_tree() {
	local i

	{
		echo '/dts-v1/;'
		cat "$TOP/scripts/lib/machine.dtsi" -
		echo "$DISK_NODES"
		for ((i = 0; i < $1; i++)); do
			echo "&{/cpus} { cpu@$i { device_type = \"cpu\"; reg = <$i>;"
			echo 'compatible = "arm,cortex-a53"; enable-method = "psci"; }; };'
		done
	} | dtc -q -I dts -O dtb -o tree.dtb
}

# compile_for_guest SUM ARGUMENT...: SUM names the sources. Objects are kept for later runs.
compile_for_guest() {
	local object words=("${@:2}") status=0

	object=$BUILD/packages/objects/$(digest <<<"$RELEASE $*").o
	words=("${words[@]//\/usr\/src\//$KERNEL/root/usr/src/}")
	words=("${words[@]//@top@/$PWD/sources}")
	: >messages
	if [[ ! -e $object ]]; then
		mkdir -p "${object%/*}"
		env -C "$KERNEL/build/" "${CROSS}gcc" -c -o "$object.$$" "${words[@]}" &>messages ||
			status=1 object=/dev/null
		((status)) || mv "$object.$$" "$object"
	fi
	echo "$status $(stat -c %s messages) $(stat -c %s "$object")"
	cat messages "$object"
}

# Answer the requests of the guest's kernel-cc.sh, from stdin to stdout.
serve_compiler() {
	local request count words sum=''

	while read -r -d '' request && read -r -d '' count; do
		if [[ $request == sources ]]; then
			head -c "$count" >sources.tar
			rm -rf sources
			mkdir sources
			tar -x -f sources.tar -C sources --no-same-owner
			sum=$(find sources -name '*.[ch]' ! -name '*.mod.c' -exec md5sum {} + |
				sort | digest)
		else
			mapfile -d '' -n "$count" words
			compile_for_guest "$sum" "${words[@]}"
		fi
	done
}

# boot_without_panel FOLDER DISK JOB [ARGUMENT]...: true if the job succeeds
boot_without_panel() {
	local cpus=$((JOBS < 8 ? JOBS : 8)) server status=0

	disk_machine "$@"
	plug_virtio 3 virtio-serial-device,max_ports=2 -chardev pipe,id=compiler,path=compiler \
		-device virtserialport,chardev=compiler,name=compiler
	disk_tree "$cpus" <<<'&{/board} { status = "disabled"; };'

	rm -f compiler.{in,out}
	mkfifo compiler.{in,out}
	serve_compiler <compiler.out >compiler.in &
	server=$!
	timeout --foreground 6h "${MACHINE[@]}" -smp "$cpus" -accel tcg,thread=multi </dev/null ||
		status=$?
	kill "$server" 2>/dev/null || true
	((status == 0)) && grep -a -q '^job: status 0' console
}

# build_disk FOLDER PACKAGE...: these go into the pool
build_disk() (
	local folder=$1 system=("${DISK_SYSTEM[@]}" "linux-headers-$RELEASE")

	cd "$folder" || exit
	say "fetching the packages for a disk"
	unpack_system "${system[@]}"
	fill_pool "${system[@]}" "${@:2}"

	mkdir job
	cp "$DISK_FILES/bootstrap.sh" job/run
	cp "$DISK_FILES/job.service" job
	cp -a "$STOCK/root/usr/lib/modules" root/usr/lib
	make_filesystem disk.img root 4G
	make_filesystem pool.img pool 2G
	make_filesystem job.img job 16M
	make_disk_initramfs "$folder"
	rm -r root system pool job

	say "configuring Debian on it, which takes some minutes"
	boot_without_panel "$folder" disk.img job.img next=/job/run ||
		die "cannot install Debian: see $folder/console"
)

# need_disk PACKAGE...: sets DISK to the folder of a system that can install those
need_disk() {
	DISK=$CACHE/disk/$({
		echo "$RELEASE ${STOCK##*/} ${DISK_SYSTEM[*]} $*"
		cat "$DISK_FILES"/{initramfs.sh,bootstrap.sh,job.service}
	} | digest)
	cached "$DISK" build_disk "$@"
}
