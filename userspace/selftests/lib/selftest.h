/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Everything that a selftest needs. A helper that cannot do its job for a
 * reason outside the test ends the program through tap_bail().
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "image.h"
#include "kms.h"
#include "panel.h"
#include "pcm.h"
#include "player.h"
#include "scene.h"
#include "screen.h"
#include "sim.h"
#include "tap.h"
#include "touch.h"
#include "trace.h"
#include "util.h"

#endif
