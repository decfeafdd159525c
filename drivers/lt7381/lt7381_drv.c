// SPDX-License-Identifier: GPL-2.0
/* DRM driver for the Levetop LT7381 on 4-wire SPI: the device tree, and probing. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "lt7381_functions.h"

static void lt7381_stats(struct spigfx_device *sg, struct seq_file *out)
{
	static const char * const kinds[LT7381_OP_KINDS] = {
		[LT7381_OP_FILL] = "fill",
		[LT7381_OP_COPY] = "copy",
		[LT7381_OP_EXPAND] = "expand",
		[LT7381_OP_UPLOAD] = "upload",
	};
	struct lt7381 *lt = to_lt7381(sg);
	unsigned int kind;

	for (kind = 0; kind < LT7381_OP_KINDS; kind++) {
		seq_printf(out, "%s_runs=%llu\n", kinds[kind], lt->engine.runs[kind]);
		seq_printf(out, "%s_pixels=%llu\n", kinds[kind], lt->engine.pixels[kind]);
	}
	seq_printf(out, "engine_wait_ns=%llu\n", lt->engine.wait_ns);
	seq_printf(out, "pans=%llu\n", lt->pages.pans);
	seq_printf(out, "page_flips=%llu\n", lt->vsync.flips);
	seq_printf(out, "late_page_flips=%llu\n", lt->vsync.late_flips);
	seq_printf(out, "check_passes=%llu\n", lt->scrub.passes);
}

static const struct spigfx_chip_funcs lt7381_funcs = {
	.start = lt7381_start,
	.stop = lt7381_stop,
	.suspend = lt7381_suspend,
	.resume = lt7381_resume,
	.enable = lt7381_enable,
	.disable = lt7381_disable,
	.update = lt7381_update,
	.check = lt7381_check,
	.check_layer = lt7381_overlay_check_layer,
	.selftest = lt7381_selftest,
	.stats = lt7381_stats,
};

static int read_depth(struct lt7381 *lt)
{
	static const char name[] = "levetop,bits-per-pixel";
	struct device *dev = lt7381_dev(lt);
	u32 bits = 16;

	if ((device_property_present(dev, name) && device_property_read_u32(dev, name, &bits)) ||
	    (bits != 16 && bits != 24))
		return dev_err_probe(dev, -EINVAL, "%s must be 16 or 24\n", name);

	lt->cpp = bits / 8;

	return 0;
}

u8 lt7381_key_pins(const struct lt7381_pins *pins)
{
	/* By line: KO0 and KI0 are not on port D. */
	static const u8 rows[LT7381_KEY_LINES] = { 0, BIT(4), BIT(5), BIT(3), BIT(7) };
	static const u8 columns[LT7381_KEY_LINES] = { 0, BIT(0), BIT(1), BIT(2), BIT(6) };
	unsigned int line;
	u8 bits = 0;

	for (line = 0; line < LT7381_KEY_LINES; line++)
		bits |= (line < pins->key_rows ? rows[line] : 0) |
			(line < pins->key_columns ? columns[line] : 0);

	return bits;
}

static int read_key_lines(struct lt7381 *lt, struct fwnode_handle *keypad, const char *name,
			  unsigned int *lines)
{
	unsigned int most = lt->sg.bus_width == 16 ? LT7381_KEY_LINES : LT7381_KEY_LINES - 1;

	if (fwnode_property_read_u32(keypad, name, lines) || !*lines || *lines > most)
		return dev_err_probe(lt7381_dev(lt), -EINVAL,
				     "keypad: %s must be 1 to %u with a bus-width of %u\n",
				     name, most, lt->sg.bus_width);

	return 0;
}

struct fwnode_handle *lt7381_child(struct lt7381 *lt, const char *name)
{
	struct fwnode_handle *child = device_get_named_child_node(lt7381_dev(lt), name);

	if (child && !fwnode_device_is_available(child)) {
		fwnode_handle_put(child);
		return NULL;
	}

	return child;
}

/* The pins are shared out by the device tree alone, whichever subsystems the kernel has. */
static int read_pins(struct lt7381 *lt)
{
	struct fwnode_handle *child = lt7381_child(lt, "i2c");
	int ret;

	lt->pins.i2c = child;
	fwnode_handle_put(child);

	child = lt7381_child(lt, "keypad");
	if (!child)
		return 0;

	if (lt->sg.bus_width == 24)
		ret = dev_err_probe(lt7381_dev(lt), -EINVAL,
				    "keypad: a 24-bit panel has its pins; bus-width must be 16 or 18\n");
	else
		ret = read_key_lines(lt, child, "keypad,num-rows", &lt->pins.key_rows) ?:
		      read_key_lines(lt, child, "keypad,num-columns", &lt->pins.key_columns);
	fwnode_handle_put(child);

	return ret;
}

static int register_display(struct lt7381 *lt)
{
	const struct spigfx_costs *costs = &lt->pages.send_costs;
	struct spigfx_config config = {
		.chip = "LT7381",
		.cpp = lt->cpp,
		/* A move takes a copy, and cuts up what lies around it. */
		.min_move_pixels = 4 * costs->piece_ns[SPIGFX_PIECE_DIRECT] /
				   DIV_ROUND_UP(costs->pixel_ps[SPIGFX_PIECE_DIRECT], 1000),
		.planes = lt7381_overlay_planes,
		.num_planes = LT7381_OVERLAYS,
		.gamma = true,
	};

	return devm_spigfx_register(&lt->sg, &config);
}

static int lt7381_probe(struct spi_device *spi)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct spigfx_device *sg;
	struct lt7381 *lt;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the chip needs both spi-cpol and spi-cpha, or neither\n");

	sg = devm_spigfx_alloc(spi, sizeof(*lt), &lt7381_funcs);
	if (IS_ERR(sg))
		return PTR_ERR(sg);
	lt = to_lt7381(sg);
	mutex_init(&lt->io.turn);

	ret = read_depth(lt) ?: read_pins(lt) ?: lt7381_mode_init(lt) ?: lt7381_display_init(lt);
	if (ret)
		return ret;

	lt7381_boot_init(lt);
	ret = devm_spigfx_start(sg) ?: lt7381_irq_register(lt);
	if (ret)
		return ret;

	/* GPIO comes first, since a device on the I2C bus may have its reset line there. */
	ret = lt7381_gpio_register(lt) ?: lt7381_pwm_register(lt) ?: lt7381_keypad_register(lt) ?:
	      lt7381_i2c_register(lt);
	if (ret)
		return ret;

	return register_display(lt);
}

static const struct of_device_id lt7381_of_match[] = {
	{ .compatible = "levetop,lt7381" },
	{ }
};
MODULE_DEVICE_TABLE(of, lt7381_of_match);

static const struct spi_device_id lt7381_ids[] = {
	{ .name = "lt7381" },
	{ }
};
MODULE_DEVICE_TABLE(spi, lt7381_ids);

static const struct attribute_group *lt7381_groups[] = { &spigfx_attribute_group, NULL };

static struct spi_driver lt7381_driver = {
	.driver = {
		.name = "spigfx-lt7381",
		.of_match_table = lt7381_of_match,
		.dev_groups = lt7381_groups,
		.pm = pm_ptr(&spigfx_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = lt7381_ids,
	.probe = lt7381_probe,
	.shutdown = spigfx_shutdown,
};
module_spi_driver(lt7381_driver);

MODULE_AUTHOR("The spigfx developers");
MODULE_DESCRIPTION("DRM driver for the Levetop LT7381");
MODULE_LICENSE("GPL");
