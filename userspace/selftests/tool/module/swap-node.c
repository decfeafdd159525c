// SPDX-License-Identifier: GPL-2.0
/*
 * While it is loaded, an unbound SPI device has another device-tree node. The
 * rig's kernels take no overlays at run time, and a boot for each is too slow.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

static char *device = "", *node = "";
module_param(device, charp, 0444);
MODULE_PARM_DESC(device, "the SPI device, such as spi0.0");
module_param(node, charp, 0444);
MODULE_PARM_DESC(node, "the path of its new node");

static struct device *dev;
static struct fwnode_handle *original;

static int __init swap_node_init(void)
{
	struct device_node *other = of_find_node_by_path(node);

	dev = bus_find_device_by_name(&spi_bus_type, NULL, device);
	if (!other || !dev || dev->driver) {
		of_node_put(other);
		put_device(dev);
		return -ENODEV;
	}

	original = dev_fwnode(dev);
	device_set_node(dev, of_fwnode_handle(other));

	return 0;
}
module_init(swap_node_init);

static void __exit swap_node_exit(void)
{
	device_release_driver(dev);
	of_node_put(dev->of_node);
	device_set_node(dev, original);
	put_device(dev);
}
module_exit(swap_node_exit);

MODULE_DESCRIPTION("Give an SPI device another device-tree node, for tests");
MODULE_LICENSE("GPL");
