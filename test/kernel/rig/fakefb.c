// SPDX-License-Identifier: MIT
/*
 * A framebuffer named "fakefb" that does what vfb and virtio-gpu do not: it takes any depth and bitfields that fbset
 * gives it, has a 60 Hz vertical blank and a backlight, and can be unplugged. It draws no console.
 *
 * /sys/kernel/debug/fakefb holds the hardware's palette: 256 reds, greens, then blues, of 16 bits each.
 *
 * Under /sys/module/fakefb/parameters:
 *   plugged  write N to pull it out, and Y to put it back
 *   visual   the FB_VISUAL_ number that the next mode gets
 *   blank    the last FB_BLANK_ level
 *   vsyncs   how many vertical blanks were waited for
 *   pans     how many times it was panned
 *   deferred Y gives it deferred I/O when it is next plugged in, as an SPI panel has, but with an hour's delay
 *   flushes  how many times that has sent the touched pages
 */
#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/vmalloc.h>

#define MEMORY_BYTES (2 << 20)
#define ROW_ALIGNMENT 64
#define REFRESH_MS 16

static uint visual = FB_VISUAL_TRUECOLOR, blank, vsyncs, pans, flushes;
static bool deferred;
module_param(visual, uint, 0644);
module_param(blank, uint, 0444);
module_param(vsyncs, uint, 0444);
module_param(pans, uint, 0444);
module_param(deferred, bool, 0644);
module_param(flushes, uint, 0444);

static u16 palette[3][256];
static struct debugfs_blob_wrapper palette_file = { palette, sizeof(palette) };
static struct platform_device *parent;
static struct fb_info *current_info;
static void *memory;

static u32 row_bytes(const struct fb_var_screeninfo *var)
{
	return ALIGN(DIV_ROUND_UP(var->xres_virtual * var->bits_per_pixel, 8), ROW_ALIGNMENT);
}

static int check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	var->xres_virtual = max(var->xres_virtual, var->xres);
	var->yres_virtual = max(var->yres_virtual, var->yres);
	return (u64)row_bytes(var) * var->yres_virtual > MEMORY_BYTES ? -EINVAL : 0;
}

static int set_par(struct fb_info *info)
{
	info->fix.visual = visual;
	info->fix.line_length = row_bytes(&info->var);
	return 0;
}

static int set_color(u32 index, u32 red, u32 green, u32 blue, u32 alpha, struct fb_info *info)
{
	if (index > 255)
		return -EINVAL;
	palette[0][index] = red;
	palette[1][index] = green;
	palette[2][index] = blue;
	return 0;
}

static int set_blank(int level, struct fb_info *info)
{
	blank = level;
	return 0;
}

static int pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	pans++;
	return 0;
}

static int request(struct fb_info *info, unsigned int number, unsigned long argument)
{
	if (number != FBIO_WAITFORVSYNC)
		return -ENOTTY;
	msleep(REFRESH_MS);
	vsyncs++;
	return 0;
}

static void flush(struct fb_info *info, struct list_head *pages)
{
	flushes++;
}

static struct fb_deferred_io deferral = { .delay = 3600 * HZ, .deferred_io = flush };

static int map(struct fb_info *info, struct vm_area_struct *area)
{
	if (info->fbdefio)
		return fb_deferred_io_mmap(info, area);
	return remap_vmalloc_range(area, memory, area->vm_pgoff);
}

static void destroy(struct fb_info *info)
{
	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
}

static void no_fill(struct fb_info *info, const struct fb_fillrect *rect) {}
static void no_copy(struct fb_info *info, const struct fb_copyarea *area) {}
static void no_blit(struct fb_info *info, const struct fb_image *image) {}

static const struct fb_ops operations = {
	.owner = THIS_MODULE,
	.fb_check_var = check_var,
	.fb_set_par = set_par,
	.fb_setcolreg = set_color,
	.fb_blank = set_blank,
	.fb_pan_display = pan,
	.fb_ioctl = request,
	.fb_mmap = map,
	.fb_destroy = destroy,
	.fb_fillrect = no_fill,
	.fb_copyarea = no_copy,
	.fb_imageblit = no_blit,
};

/* It starts as a Pi's does: RGB565 with red in the high bits. */
static int plug_in(void)
{
	struct fb_info *info = framebuffer_alloc(0, &parent->dev);

	if (!info)
		return -ENOMEM;
	info->fbops = &operations;
	info->screen_buffer = memory;
	info->var = (struct fb_var_screeninfo){
		.xres = 320, .yres = 240, .xres_virtual = 320, .yres_virtual = 240, .bits_per_pixel = 16,
		.red = { 11, 5 }, .green = { 5, 6 }, .blue = { 0, 5 },
	};
	info->fix = (struct fb_fix_screeninfo){ .id = "fakefb", .smem_len = MEMORY_BYTES, .xpanstep = 1, .ypanstep = 1 };
	set_par(info);
	memset(memory, 0, MEMORY_BYTES);
	if (deferred) {
		info->fbdefio = &deferral;
		fb_deferred_io_init(info);
	}
	current_info = info;
	return fb_alloc_cmap(&info->cmap, 256, 0) ?: register_framebuffer(info);
}

static int set_plugged(const char *text, const struct kernel_param *parameter)
{
	bool plugged;

	if (!parent || kstrtobool(text, &plugged) || plugged == !!current_info)
		return -EINVAL;
	if (plugged)
		return plug_in();
	unregister_framebuffer(current_info);
	current_info = NULL;
	return 0;
}
module_param_call(plugged, set_plugged, NULL, NULL, 0200);

/* Without it, the kernel takes each setting and then reports a failure. */
static int update_light(struct backlight_device *light)
{
	return 0;
}

static int __init start(void)
{
	static const struct backlight_ops light_ops = { .update_status = update_light };
	const struct backlight_properties light = { .type = BACKLIGHT_RAW, .max_brightness = 200, .brightness = 150 };

	memory = vmalloc_user(MEMORY_BYTES);
	parent = platform_device_register_simple("fakefb", -1, NULL, 0);
	if (!memory || IS_ERR(parent))
		return -ENOMEM;
	debugfs_create_blob("fakefb", 0444, NULL, &palette_file);
	return PTR_ERR_OR_ZERO(backlight_device_register("fakelight", &parent->dev, NULL, &light_ops, &light)) ?:
		plug_in();
}
module_init(start);
MODULE_LICENSE("Dual MIT/GPL");
