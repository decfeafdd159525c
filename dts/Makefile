# SPDX-License-Identifier: GPL-2.0
#
#   make [O=BUILD]
#   make install [DESTDIR=...] [PREFIX=...] [OVERLAY_DIR=/boot/firmware/overlays]

O ?= ../build/overlays
PREFIX ?= /usr/local
OVERLAY_DIR ?= $(PREFIX)/share/spigfx/overlays
DTC ?= dtc

.DELETE_ON_ERROR:

vpath %.dtso modules examples
compiled = $(patsubst %.dtso,$(O)/%.dtbo,$(notdir $(wildcard $(1))))
raspberrypi := $(call compiled,*.dtso modules/*.dtso)

all: $(raspberrypi) $(call compiled,examples/*.dtso)

$(O)/%.dtbo: %.dtso $(wildcard *.dtsi)
	@mkdir -p $(@D)
	$(DTC) -@ -I dts -O dtb -o $@ $<

install: $(raspberrypi)
	install -D -m 644 -t $(DESTDIR)$(OVERLAY_DIR) $^

uninstall:
	$(RM) $(addprefix $(DESTDIR)$(OVERLAY_DIR)/,$(notdir $(raspberrypi)))

clean:
	$(RM) -r $(O)

.PHONY: all install uninstall clean
