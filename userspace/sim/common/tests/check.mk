# SPDX-License-Identifier: GPL-2.0
# Builds and runs the unit tests of $(MODEL). Include it from that model's tests folder.

ifndef O
$(error give a build folder with O=)
endif

CFLAGS ?= -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
SOURCES := $(wildcard *.c ../*.c ../../common/*.c ../../common/tests/*.c)
HEADERS := $(wildcard *.h ../*.h ../../*.h ../../common/*.h ../../common/tests/*.h)

run-tests: $(O)/$(MODEL)-tests
	$<

$(O)/$(MODEL)-tests: $(SOURCES) $(HEADERS)
	mkdir -p $(O)
	$(CC) -std=gnu11 -Wall -Wextra -Werror $(CFLAGS) -o $@ $(SOURCES) $(LDLIBS)

.PHONY: check run-tests
