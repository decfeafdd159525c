# SPDX-License-Identifier: GPL-2.0

obj-m += spigfx-sim.o
spigfx-sim-y := sim_control.o sim_drv.o sim_gpio.o sim_link.o sim_spi.o

ccflags-y += $(shell grep -qw hrtimer_setup $(srctree)/include/linux/hrtimer.h && \
		     echo -DSIM_HAVE_HRTIMER_SETUP)
