# SPDX-License-Identifier: GPL-2.0

spigfx-core := $(dir $(realpath $(lastword $(MAKEFILE_LIST))))

obj-$(CONFIG_DRM_SPIGFX) += spigfx.o

spigfx-y := spigfx_backlight.o spigfx_bus.o spigfx_connector.o spigfx_crtc.o spigfx_drv.o \
	    spigfx_fb.o spigfx_kms.o spigfx_mailbox.o spigfx_plane.o spigfx_power.o \
	    spigfx_properties.o spigfx_sysfs.o spigfx_trace.o spigfx_update.o \
	    spigfx_vblank.o spigfx_worker.o
spigfx-y += spigfx_debugfs.o spigfx_screenshot.o

include $(spigfx-core)frame.mk

CFLAGS_spigfx_trace.o := -I$(spigfx-core)
