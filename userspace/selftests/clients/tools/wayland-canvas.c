// SPDX-License-Identifier: GPL-2.0
/*
 * A full-screen Wayland client. It shows the UI scene of seed 1, prints where it
 * is touched and pointed at, and has a magenta square for its pointer.
 */
#include "selftest.h"

#include <sys/mman.h>
#include <wayland-client.h>

#include <xdg-shell.h>

/* The protocol fixes each listener's parameters. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

#define CURSOR_SIDE 24
#define CURSOR_SQUARE 16

struct canvas {
	struct wl_compositor *compositor;
	struct wl_shm *shm;
	struct xdg_wm_base *shell;
	struct wl_surface *surface, *cursor;
	struct wl_pointer *pointer;
	struct wl_touch *touch;
	int width, height;
};

/* Put @image on @surface, and release it. */
static void attach(struct canvas *canvas, struct wl_surface *surface, struct image *image,
		   uint32_t format)
{
	int pitch = image->width * (int)sizeof(uint32_t), size = pitch * image->height;
	int fd = memfd_create("canvas", MFD_CLOEXEC);
	struct wl_shm_pool *pool;
	struct wl_buffer *buffer;

	if (fd < 0 || write(fd, image->pixels, size) != size)
		tap_bail("cannot make a buffer: %m");
	pool = wl_shm_create_pool(canvas->shm, fd, size);
	buffer = wl_shm_pool_create_buffer(pool, 0, image->width, image->height, pitch, format);
	wl_surface_attach(surface, buffer, 0, 0);
	wl_surface_damage(surface, 0, 0, image->width, image->height);
	wl_surface_commit(surface);
	wl_shm_pool_destroy(pool);
	close(fd);
	free(image);
}

static void report(const char *what, wl_fixed_t x, wl_fixed_t y)
{
	printf("%s %d %d\n", what, wl_fixed_to_int(x), wl_fixed_to_int(y));
}

/* One dispatcher serves each object, so events that do not matter need no function. */
static int on_pointer(const void *implementation, void *proxy, uint32_t opcode,
		      const struct wl_message *message, union wl_argument *args)
{
	struct canvas *canvas = wl_proxy_get_user_data(proxy);
	struct image *square;

	if (!strcmp(message->name, "motion"))
		report("pointer", args[1].f, args[2].f);
	if (strcmp(message->name, "enter") != 0)
		return 0;
	square = image_new(CURSOR_SIDE, CURSOR_SIDE);
	image_fill(square, RECT(0, 0, CURSOR_SQUARE, CURSOR_SQUARE), 0xffff00ff);
	wl_pointer_set_cursor(canvas->pointer, args[0].u, canvas->cursor, 0, 0);
	attach(canvas, canvas->cursor, square, WL_SHM_FORMAT_ARGB8888);
	report("pointer", args[2].f, args[3].f);
	return 0;
}

static int on_touch(const void *implementation, void *proxy, uint32_t opcode,
		    const struct wl_message *message, union wl_argument *args)
{
	if (!strcmp(message->name, "down"))
		report("down", args[4].f, args[5].f);
	else if (!strcmp(message->name, "up"))
		puts("up");
	return 0;
}

static void on_capabilities(void *data, struct wl_seat *seat, uint32_t capabilities)
{
	struct canvas *canvas = data;

	if (capabilities & WL_SEAT_CAPABILITY_POINTER && !canvas->pointer) {
		canvas->pointer = wl_seat_get_pointer(seat);
		wl_proxy_add_dispatcher((struct wl_proxy *)canvas->pointer, on_pointer, NULL, data);
	}
	if (capabilities & WL_SEAT_CAPABILITY_TOUCH && !canvas->touch) {
		canvas->touch = wl_seat_get_touch(seat);
		wl_proxy_add_dispatcher((struct wl_proxy *)canvas->touch, on_touch, NULL, data);
	}
}

static void on_ping(void *data, struct xdg_wm_base *shell, uint32_t serial)
{
	xdg_wm_base_pong(shell, serial);
}

static void on_global(void *data, struct wl_registry *registry, uint32_t name,
		      const char *interface, uint32_t version)
{
	static const struct wl_seat_listener seat = { .capabilities = on_capabilities };
	static const struct xdg_wm_base_listener shell = { .ping = on_ping };
	struct canvas *canvas = data;

	if (!strcmp(interface, wl_compositor_interface.name)) {
		canvas->compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	} else if (!strcmp(interface, wl_shm_interface.name)) {
		canvas->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	} else if (!strcmp(interface, xdg_wm_base_interface.name)) {
		canvas->shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
		xdg_wm_base_add_listener(canvas->shell, &shell, data);
	} else if (!strcmp(interface, wl_seat_interface.name)) {
		wl_seat_add_listener(wl_registry_bind(registry, name, &wl_seat_interface, 1), &seat,
				     data);
	}
}

static void on_global_remove(void *data, struct wl_registry *registry, uint32_t name)
{
}

static int on_toplevel(const void *implementation, void *proxy, uint32_t opcode,
		       const struct wl_message *message, union wl_argument *args)
{
	struct canvas *canvas = wl_proxy_get_user_data(proxy);

	if (!strcmp(message->name, "configure")) {
		canvas->width = args[0].i;
		canvas->height = args[1].i;
	}
	return 0;
}

static void on_configure(void *data, struct xdg_surface *window, uint32_t serial)
{
	struct canvas *canvas = data;

	xdg_surface_ack_configure(window, serial);
	attach(canvas, canvas->surface,
	       scene_ui(MAX(canvas->width, 1), MAX(canvas->height, 1), 1), WL_SHM_FORMAT_XRGB8888);
	printf("size %d %d\n", canvas->width, canvas->height);
}

int main(void)
{
	static const struct wl_registry_listener registry = { on_global, on_global_remove };
	static const struct xdg_surface_listener configure = { on_configure };
	struct wl_display *display = wl_display_connect(NULL);
	struct xdg_toplevel *toplevel;
	struct canvas canvas = {};
	struct xdg_surface *window;

	setlinebuf(stdout);
	if (!display)
		tap_bail("cannot reach the compositor: %m");
	wl_registry_add_listener(wl_display_get_registry(display), &registry, &canvas);
	wl_display_roundtrip(display);
	if (!canvas.compositor || !canvas.shm || !canvas.shell)
		tap_bail("the compositor lacks wl_shm or xdg_wm_base");

	canvas.cursor = wl_compositor_create_surface(canvas.compositor);
	canvas.surface = wl_compositor_create_surface(canvas.compositor);
	window = xdg_wm_base_get_xdg_surface(canvas.shell, canvas.surface);
	xdg_surface_add_listener(window, &configure, &canvas);
	toplevel = xdg_surface_get_toplevel(window);
	wl_proxy_add_dispatcher((struct wl_proxy *)toplevel, on_toplevel, NULL, &canvas);
	xdg_toplevel_set_fullscreen(toplevel, NULL);
	wl_surface_commit(canvas.surface);
	while (wl_display_dispatch(display) >= 0)
		;
	return EXIT_SUCCESS;
}
