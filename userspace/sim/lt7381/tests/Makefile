# SPDX-License-Identifier: GPL-2.0
# The LT7381 model's unit tests, under the sanitizers: make check O=BUILD

ifndef O
$(error give a build folder with O=)
endif

CFLAGS ?= -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
SOURCES := $(wildcard *.c ../*.c ../../common/*.c ../../common/tests/*.c)
HEADERS := $(wildcard *.h ../*.h ../../*.h ../../common/*.h ../../common/tests/*.h)

check: $(O)/lt7381-tests
	$<

$(O)/lt7381-tests: $(SOURCES) $(HEADERS)
	mkdir -p $(O)
	$(CC) -std=gnu11 -Wall -Wextra -Werror $(CFLAGS) -o $@ $(SOURCES)

.PHONY: check
