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
DISK_CORE=('?essential' apt mawk usr-is-merged)
DISK_SYSTEM=(kmod systemd-sysv udev)

# make_filesystem FILE FOLDER SIZE
make_filesystem() {
	quietly mke2fs -q -F -t ext4 -O ^has_journal,^metadata_csum -d "$2" "$1" "$3"
}

# fill_pool FOLDER PACKAGE...: with their dependencies, and uncompressed, to spare the guest
fill_pool() (
	local list file

	list=$(with_apt bookworm arm64 download_closure "${@:2}")
	cd "$1" || exit
	echo 2.0 >debian-binary
	while read -r file; do
		[[ ! -e ${file##*/} ]] || continue
		dpkg-deb --ctrl-tarfile "$file" >control.tar
		tar -x -O -f control.tar ./shlibs >>../shlibs 2>/dev/null || true
		dpkg-deb --fsys-tarfile "$file" >data.tar
		ar rcS "${file##*/}" debian-binary control.tar data.tar
	done <<<"$list"
	rm -f debian-binary control.tar data.tar
)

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

# disk_machine FOLDER DISK JOB [ARGUMENT]...
#
# Set MACHINE to the emulator's command, and DISK_NODES to its drives' device tree.
# The guest runs the script "run" of the image JOB. Each ARGUMENT goes to the kernel.
disk_machine() {
	local drives=("file=${2//,/,,}" "file=${1//,/,,}/pool.img,readonly=on"
		"file=${3//,/,,},readonly=on") i address

	MACHINE=(qemu-system-aarch64 -M "virt,gic-version=2,dtb-randomness=off" -cpu cortex-a53
		-m 2G -nodefaults -display none -no-reboot -serial file:console
		-kernel "$KERNEL/Image" -initrd "$1/initramfs.cpio" -dtb tree.dtb
		-append "console=tty0 console=ttyAMA0 loglevel=5 panic=-1 oops=panic nokaslr \
			norandmaps mitigations=off init_on_alloc=0 audit=0 lsm=capability \
			cryptomgr.notests nosoftlockup systemd.service_watchdogs=0 \
			systemd.default_timeout_start_sec=infinity systemd.getty_auto=0 ${*:4}")
	DISK_NODES=''
	for i in "${!drives[@]}"; do
		MACHINE+=(-drive "${drives[i]},if=none,id=drive$i,format=raw,cache=unsafe"
			-device "virtio-blk-device,drive=drive$i,bus=virtio-mmio-bus.$i")
		printf -v address %x $((0xa000000 + i * 0x200))
		DISK_NODES+="/ { virtio@$address { compatible = \"virtio,mmio\"; dma-coherent;
			reg = <0 0x$address 0 0x200>; interrupts = <0 $((16 + i)) 1>; }; };"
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

# boot_without_panel FOLDER DISK JOB [ARGUMENT]...: true if the job succeeds
boot_without_panel() {
	local cpus=$((JOBS < 8 ? JOBS : 8))

	disk_machine "$@"
	disk_tree "$cpus" <<<'&{/board} { status = "disabled"; };'
	timeout --foreground 6h "${MACHINE[@]}" -smp "$cpus" -accel tcg,thread=multi </dev/null &&
		grep -a -q '^job: status 0' console
}

# build_disk FOLDER PACKAGE...: these go into the pool, beside those of the system
build_disk() (
	local folder=$1 system=("${DISK_SYSTEM[@]}" "linux-headers-$RELEASE")

	cd "$folder" || exit
	mkdir pool job
	say "fetching the packages for a disk"
	fill_pool pool "${DISK_CORE[@]}"
	unpack_debs root pool/*.deb
	(cd pool && printf '/pool/%s\n' *.deb) >job/core
	fill_pool pool "${DISK_CORE[@]}" "${system[@]}" "${@:2}"
	(cd pool && dpkg-scanpackages --hash sha256 . 2>/dev/null >Packages)

	echo "${system[*]}" >job/system
	cp "$DISK_FILES/bootstrap.sh" job/run
	cp "$DISK_FILES/job.service" job
	cp -a "$STOCK/root/usr/lib/modules" root/usr/lib
	make_filesystem disk.img root 4G
	make_filesystem pool.img pool 2G
	make_filesystem job.img job 16M
	make_disk_initramfs "$folder"
	rm -r root pool job

	say "installing Debian on it, which takes some minutes"
	boot_without_panel "$folder" disk.img job.img next=/job/run ||
		die "cannot install Debian: see $folder/console"
)

# need_disk PACKAGE...: sets DISK to the folder of a system that can install those
need_disk() {
	DISK=$CACHE/disk/$({
		echo "$RELEASE ${STOCK##*/} ${DISK_CORE[*]} ${DISK_SYSTEM[*]} $*"
		cat "$DISK_FILES"/{initramfs.sh,bootstrap.sh,job.service}
	} | digest)
	cached "$DISK" build_disk "$@"
}
