# SPDX-License-Identifier: GPL-2.0
#
# Every folder here is an area. Documentation/testing.rst lists what one may hold.
#
#   make [O=BUILD] [CC=...] [PKG_CONFIG=...]
#   make install [DESTDIR=...] [PREFIX=...]

O ?= ../../build/selftests
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

target := $(DESTDIR)$(PREFIX)/libexec/spigfx/selftests
packages := libdrm alsa libevdev libpng zlib libzstd

sources := $(wildcard */*.c */support/*.c */tools/*.c)
programs := $(basename $(filter-out $(wildcard lib/*.c */support/*.c),$(sources)))
scripts := run $(wildcard */*.sh */tools/*.sh)
data := $(wildcard */data/* */support/*.sh)

all:

-include $(wildcard */area.mk)

# Recursive, so that a build with nothing to do never runs pkg-config.
cflags = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -Ilib -MMD -MP \
	 $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(packages)))
libs = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(packages)) -lm -pthread
objects = $(patsubst %.c,$(O)/%.o,$(wildcard $(1)/*.c))
area = $(firstword $(subst /, ,$(1)))

all: $(addprefix $(O)/,$(programs))

install: $(addprefix $(target)/,$(programs) $(scripts) $(data))

clean:
	$(RM) -r $(O)

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(cflags) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/lib.a: $(call objects,lib)
	$(RM) $@
	$(AR) rcs $@ $^

$(addprefix $(O)/,$(programs)): $(O)/%: $(O)/%.o \
		$$(call objects,$$(call area,$$*)/support) $(O)/lib.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(O)/lib.a $(libs)

$(addprefix $(target)/,$(programs)): $(target)/%: $(O)/%
	install -D -m 755 $< $@

$(addprefix $(target)/,$(scripts)): $(target)/%: %
	install -D -m 755 $< $@

$(addprefix $(target)/,$(data)): $(target)/%: %
	install -D -m 644 $< $@

-include $(sources:%.c=$(O)/%.d)

.PHONY: all install clean
