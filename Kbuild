# SPDX-License-Identifier: GPL-2.0
#
# The build outside a kernel tree. Inside one, drivers/Kconfig makes these choices.

export CONFIG_DRM_SPIGFX := m
export CONFIG_DRM_SPIGFX_EVE ?= m
export CONFIG_DRM_SPIGFX_LT7381 ?= m

obj-m += $(if $(wildcard $(src)/drivers/Makefile),drivers/)

# The rig's SPI host. Only the rig sets this.
obj-$(SPIGFX_SIM) += drivers/sim/
