// SPDX-License-Identifier: GPL-2.0
/*
 * A backlight outside the chip. It may hang on the chip's own PWM and so appear
 * after probe, and go before removal: it is looked up for each switch, and never
 * under the device's lock.
 */

#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "spigfx_core.h"

void spigfx_backlight_sync(struct spigfx_device *sg)
{
	struct spigfx_backlight *backlight = &sg->core->backlight;
	struct backlight_device *device = NULL;
	bool on;

	if (!backlight->node)
		return;

	mutex_lock(&backlight->lock);
	on = READ_ONCE(sg->core->lit) && READ_ONCE(sg->core->mailbox.active);
	if (!backlight->known || on != backlight->on) {
		device = of_find_backlight_by_node(backlight->node);
		backlight->known = device;
		backlight->on = on;
	}
	if (device) {
		backlight->known = !(on ? backlight_enable(device) : backlight_disable(device));
		put_device(&device->dev);
	}
	mutex_unlock(&backlight->lock);
}

/*
 * Unbinding the chip also unbinds a backlight on its PWM. The two name each other in the
 * device tree, and across such a cycle the driver core does not probe it again.
 */
void spigfx_backlight_attach(struct spigfx_device *sg)
{
	struct device_node *node = sg->core->backlight.node;
	struct platform_device *pdev = node ? of_find_device_by_node(node) : NULL;

	if (!pdev)
		return;

	if (device_attach(&pdev->dev) < 0)
		dev_dbg(sg->drm.dev, "the backlight has no driver yet\n");
	put_device(&pdev->dev);
}

static void spigfx_backlight_release(void *data)
{
	struct spigfx_backlight *backlight = data;

	of_node_put(backlight->node);
	backlight->node = NULL;
}

int devm_spigfx_backlight_init(struct spigfx_device *sg)
{
	struct spigfx_backlight *backlight = &sg->core->backlight;
	struct device *dev = sg->drm.dev;

	mutex_init(&backlight->lock);
	if (!device_property_present(dev, "backlight"))
		return 0;

	backlight->node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (!backlight->node)
		return dev_err_probe(dev, -EINVAL, "backlight must be the phandle of a node\n");

	return devm_add_action_or_reset(dev, spigfx_backlight_release, backlight);
}
