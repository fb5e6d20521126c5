/* A program that brings the layer along in the folder sync2-compat beside it. Its user sets no variable. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <volk.h>

#include "demo.h"

/* Call this before any Vulkan command, and before starting threads. */
static void offer_bundled_layer(const char *program_folder)
{
    /* The loader ignores VK_ADD_LAYER_PATH when the user has set VK_LAYER_PATH. */
    const char *name = getenv("VK_LAYER_PATH") ? "VK_LAYER_PATH" : "VK_ADD_LAYER_PATH";
    const char *others = getenv(name);
    char path[8192];
    snprintf(path, sizeof(path), "%s/sync2-compat/share/vulkan/explicit_layer.d%s%s", program_folder,
             others ? ":" : "", others ? others : "");
    setenv(name, path, 1);
}

int main(int argc, char **argv)
{
    char program[4096] = "";
    if (argc != 2 || readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
        return 2;
    offer_bundled_layer(dirname(program));

    static struct demo_picture picture;
    return volkInitialize() != VK_SUCCESS || !demo_run(argv[1], &picture);
}
