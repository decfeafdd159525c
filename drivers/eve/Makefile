# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_SPIGFX_EVE) += spigfx-eve.o

spigfx-eve-y := \
	eve_backlight.o \
	eve_boot.o \
	eve_check.o \
	eve_chips.o \
	eve_clock.o \
	eve_cmd.o \
	eve_drv.o \
	eve_engines.o \
	eve_io.o \
	eve_irq.o \
	eve_output.o \
	eve_power.o \
	eve_property.o \
	eve_regs.o \
	eve_selftest.o \
	eve_sensor.o \
	eve_sound.o \
	eve_ticker.o \
	eve_timing.o \
	eve_touch.o

spigfx-eve-$(if $(CONFIG_GPIOLIB),y) += eve_gpio.o
spigfx-eve-$(if $(CONFIG_MTD),y) += eve_flash.o
spigfx-eve-$(if $(CONFIG_SND_PCM),y) += eve_mixer.o eve_pcm.o eve_ring.o eve_samples.o

include $(dir $(lastword $(MAKEFILE_LIST)))screen.mk
