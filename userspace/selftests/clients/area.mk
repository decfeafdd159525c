# SPDX-License-Identifier: GPL-2.0

# A board may lack these libraries; the tests that need them then skip.
have = $(shell $(PKG_CONFIG) --exists $(1) && echo yes)
ifeq ($(call have,sdl2),)
programs := $(filter-out clients/tools/sdl-canvas,$(programs))
endif
ifeq ($(call have,wayland-client wayland-protocols),)
programs := $(filter-out clients/tools/wayland-canvas,$(programs))
endif

WAYLAND_SCANNER ?= wayland-scanner
protocols = $(shell $(PKG_CONFIG) --variable=pkgdatadir wayland-protocols)
xdg_shell := $(O)/clients/tools/xdg-shell

$(O)/clients/tools/sdl-canvas $(O)/clients/tools/sdl-canvas.o: private packages += sdl2
$(O)/clients/tools/wayland-canvas $(O)/clients/tools/wayland-canvas.o $(xdg_shell).o: \
	private packages += wayland-client
$(O)/clients/tools/wayland-canvas.o: private cflags += -isystem $(dir $(xdg_shell))
$(O)/clients/tools/wayland-canvas.o: $(xdg_shell).h
$(O)/clients/tools/wayland-canvas: $(xdg_shell).o

$(xdg_shell).h:
	@mkdir -p $(@D)
	$(WAYLAND_SCANNER) client-header $(protocols)/stable/xdg-shell/xdg-shell.xml $@

$(xdg_shell).o: $(xdg_shell).h
	$(WAYLAND_SCANNER) private-code $(protocols)/stable/xdg-shell/xdg-shell.xml $(@:.o=.c)
	$(CC) $(cflags) $(CFLAGS) -c -o $@ $(@:.o=.c)
