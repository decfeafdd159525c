# SPDX-License-Identifier: GPL-2.0
# The pure part of the core, which userspace/planner also builds.
spigfx-y += spigfx_colors.o spigfx_cover.o spigfx_diff.o spigfx_dirty.o spigfx_frame.o \
	    spigfx_image.o spigfx_motion.o spigfx_shifts.o spigfx_source.o
