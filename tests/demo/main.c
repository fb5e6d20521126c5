/*
 * The frame of both demo programs. One is written with synchronization2 alone, and start.c shows how it
 * enables the layer. The other is written in Vulkan 1.3, and vulkan_1_3/start.c shows how it sets `provide`.
 */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <volk.h>

#include "demo.h"

static bool save(const struct demo_picture *picture, const char *path)
{
    png_image png = {
        .version = PNG_IMAGE_VERSION,
        .width = DEMO_PICTURE_SIZE,
        .height = DEMO_PICTURE_SIZE,
        .format = PNG_FORMAT_RGBA,
    };
    if (!png_image_write_to_file(&png, path, 0, picture->rgba, 0, NULL)) {
        fprintf(stderr, "Cannot write %s: %s\n", path, png.message);
        return false;
    }
    printf("Picture: %s\n", path);
    return true;
}

int main(int argc, char **argv)
{
    const bool without_layer = argc > 1 && strcmp(argv[1], "--without-layer") == 0;
    if (argc != 2 + without_layer || argv[argc - 1][0] == '-') {
        fprintf(stderr, "Usage: %s [--without-layer] PICTURE.png\n", argv[0]);
        return 2;
    }
    if (volkInitialize() != VK_SUCCESS) {
        fprintf(stderr, "Cannot start: there is no Vulkan loader\n");
        return EXIT_FAILURE;
    }
    static struct demo_picture picture;
    const bool is_right = demo_run(without_layer ? NULL : LAYER_NAME, &picture);
    return is_right && save(&picture, argv[argc - 1]) ? EXIT_SUCCESS : EXIT_FAILURE;
}
