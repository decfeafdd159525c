# SPDX-License-Identifier: GPL-2.0
# The pure part of the driver, which userspace/planner-lt7381 also builds.
spigfx-lt7381-y += lt7381_costs.o lt7381_guess.o lt7381_pages.o lt7381_place.o
