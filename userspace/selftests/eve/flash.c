// SPDX-License-Identifier: GPL-2.0
/*
 * flash [second] none|read-only|writable|locked
 *
 * The BT81x's flash as an MTD device. A locked flash is one that ignores writes.
 */
#include "support/eve.h"

#include <mtd/mtd-user.h>
#include <sys/ioctl.h>
#include <zlib.h>

#define SECTOR 4096
#define FLASH_BYTES (8 << 20)
/* Over a sector's end, and at an odd address */
#define AT (5 * SECTOR - 3)

static char *find_node(void)
{
	char *path = path_find(0, "%s/mtd/mtd[0-9]", panel_get()->sysfs);
	char *node = path ? xformat("/dev%s", strrchr(path, '/')) : NULL;

	free(path);
	return node;
}

static bool model_holds(off_t at, const uint8_t *data, size_t size)
{
	char *text = sim_ask("flash crc %lld %zu", (long long)at, size);
	bool same = strtoul(text, NULL, 16) == crc32(0, data, size);

	free(text);
	return same;
}

static bool reads(int fd, off_t at, const void *expected, size_t size)
{
	uint8_t *data = xalloc(size);
	bool same = pread(fd, data, size, at) == (ssize_t)size && !memcmp(data, expected, size);

	free(data);
	return same;
}

static bool erases(int fd, uint32_t at, uint32_t size)
{
	return !ioctl(fd, MEMERASE, &(struct erase_info_user){ at, size });
}

static void test_reading(const char *node, bool writable)
{
	int fd = open(node, O_RDONLY | O_CLOEXEC);
	struct mtd_info_user info = {};

	ioctl(fd, MEMGETINFO, &info);
	tap_ok(info.type == MTD_NORFLASH && info.size == FLASH_BYTES && info.erasesize == SECTOR,
	       "it is a NOR flash of the right size");
	tap_ok(!(info.flags & MTD_WRITEABLE) == !writable, "it is %s",
	       writable ? "writable" : "read-only");

	sim_do("flash poke %d 0123456789abcdef", AT);
	sim_do("flash poke %d 5a", FLASH_BYTES - 1);
	tap_ok(reads(fd, AT - 1, "\xff\x01\x23\x45\x67\x89\xab\xcd\xef\xff", 10),
	       "a read may be unaligned, and cross sectors");
	tap_ok(reads(fd, FLASH_BYTES - 2, "\xff\x5a", 2), "the last bytes can be read");
	close(fd);
}

static void test_writing(int fd)
{
	static uint8_t data[2 * SECTOR + 100], blank[3 * SECTOR];
	uint32_t seed = 1;

	memset(blank, 0xff, sizeof(blank));
	for (size_t i = 0; i < sizeof(data); i++)
		data[i] = random_below(&seed, 256);

	tap_ok(erases(fd, 5 * SECTOR, 3 * SECTOR) &&
	       model_holds(5L * SECTOR, blank, sizeof(blank)) &&
	       reads(fd, AT, "\x01\x23\x45\xff", 4), "an erase clears its sectors and no other");
	tap_ok(!erases(fd, 100, SECTOR), "an unaligned erase is refused");
	tap_ok(pwrite(fd, data, sizeof(data), AT + 20) == sizeof(data) &&
	       model_holds(AT + 20, data, sizeof(data)) && reads(fd, AT + 20, data, sizeof(data)),
	       "a write reaches the flash, and reads back");
	tap_ok(pwrite(fd, "\xf0", 1, AT + 2) == 1 && reads(fd, AT, "\x01\x23\x40\xff", 4),
	       "programming only clears bits");
}

static void test_flash(const char *node, const char *kind)
{
	struct kms *kms = kms_open(panel_get());
	struct image *photo = scene_photo(kms->width, kms->height, 1);
	int fd;

	if (kms_show(kms, photo))
		tap_bail("cannot show a picture");
	test_reading(node, strcmp(kind, "read-only") != 0);

	fd = open(node, O_RDWR | O_CLOEXEC);
	if (!strcmp(kind, "writable"))
		test_writing(fd);
	else if (!strcmp(kind, "locked"))
		tap_ok(fd >= 0 && pwrite(fd, "a", 1, 0) < 0 && !erases(fd, 5 * SECTOR, SECTOR),
		       "a write or erase that has no effect is an error");
	else
		tap_ok(fd < 0 && !sim_state("flash_erases") && !sim_state("flash_bytes"),
		       "it cannot be opened for writing, and is untouched");
	close(fd);

	screen_expect(photo, "the picture is whole");
	free(photo);
	kms_close(kms);
}

int main(int argc, char **argv)
{
	char **args = eve_begin(argv), *node = find_node();

	if (args + 1 != argv + argc)
		tap_bail("usage: flash [second] none|read-only|writable|locked");
	if (!strcmp(*args, "none"))
		tap_ok(!node, "without a flash there is no MTD device");
	else if (tap_ok(node, "there is an MTD device"))
		test_flash(node, *args);
	free(node);
	return eve_done();
}
