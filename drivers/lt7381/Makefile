# SPDX-License-Identifier: GPL-2.0

spigfx-lt7381-y := lt7381_boot.o lt7381_check.o lt7381_display.o lt7381_drv.o lt7381_engine.o \
		   lt7381_io.o lt7381_irq.o lt7381_mode.o lt7381_overlay.o lt7381_properties.o \
		   lt7381_selftest.o lt7381_vsync.o
include $(dir $(lastword $(MAKEFILE_LIST)))pages.mk
spigfx-lt7381-$(CONFIG_GPIOLIB) += lt7381_gpio.o
spigfx-lt7381-$(CONFIG_PWM) += lt7381_pwm.o
spigfx-lt7381-$(if $(CONFIG_I2C),y) += lt7381_i2c.o
spigfx-lt7381-$(if $(CONFIG_INPUT),y) += lt7381_keypad.o

obj-$(CONFIG_DRM_SPIGFX_LT7381) += spigfx-lt7381.o
