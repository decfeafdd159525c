/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures and sound as files. */
#ifndef HOST_FORMATS_H
#define HOST_FORMATS_H

#include "../chip.h"

/* zlib's CRC-32 over the picture as little-endian RGB565 */
uint32_t picture_crc(const struct sim_picture *picture);

void write_ppm(const struct sim_picture *picture, FILE *out);
bool write_png(const struct sim_picture *picture, FILE *out);
void write_wav(const int16_t *samples, size_t count, unsigned int rate, FILE *out);

#endif
