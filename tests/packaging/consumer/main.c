/* The demo's work over the loader or, given a driver's library, with no loader at all. */
#include <dlfcn.h>
#include <volk.h>

#include <sync2_compat.h>

#include "demo.h"

int main(int argc, char **argv)
{
    void *library = dlopen(argc > 1 ? argv[1] : "libvulkan.so.1", RTLD_NOW);
    if (!library)
        return 1;
    PFN_vkGetInstanceProcAddr next;
    *(void **)&next = dlsym(library, argc > 1 ? "vk_icdGetInstanceProcAddr" : "vkGetInstanceProcAddr");
    volkInitializeCustom(sync2CompatWrap(next));

    static struct demo_picture picture;
    return !demo_run(NULL, &picture);
}
