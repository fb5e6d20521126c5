#include "real_driver.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>

#include "text.h"

static struct real_driver driver;
static bool is_open;

static const char *variable(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value && *value ? value : fallback;
}

static PFN_vkVoidFunction find_export(void *library, const char *name)
{
    /* ISO C has no cast from an object pointer to a function pointer. */
    union {
        void *object;
        PFN_vkVoidFunction function;
    } symbol = {dlsym(library, name)};
    return symbol.function;
}

/* Neither library is ever unloaded (ours is linked with -z nodelete), so this runs once per process. */
static void open_driver(void)
{
    if (!disguise_init(&driver.disguise, variable("SYNC2_AGED_VERSION", "1.2"),
                       variable("SYNC2_AGED_HIDE", "")))
        return;

    const char *path = variable("SYNC2_AGED_DRIVER", "libvulkan_lvp.so");
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        complain("%s. Install lavapipe, or set SYNC2_AGED_DRIVER to a Vulkan driver's library", dlerror());
        return;
    }
    driver.get_instance_proc_addr =
        (PFN_vk_icdGetInstanceProcAddr)find_export(library, "vk_icdGetInstanceProcAddr");
    driver.get_physical_device_proc_addr =
        (PFN_vk_icdGetPhysicalDeviceProcAddr)find_export(library, "vk_icdGetPhysicalDeviceProcAddr");
    driver.negotiate = (PFN_vk_icdNegotiateLoaderICDInterfaceVersion)find_export(
        library, "vk_icdNegotiateLoaderICDInterfaceVersion");

    if (!driver.get_instance_proc_addr)
        complain("%s is not a Vulkan driver: it lacks vk_icdGetInstanceProcAddr", path);
    else if (driver.get_instance_proc_addr == vk_icdGetInstanceProcAddr)
        complain("SYNC2_AGED_DRIVER names the legacy driver itself; it must name the driver underneath");
    else
        is_open = true;
}

const struct real_driver *real_driver(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_driver);
    return is_open ? &driver : NULL;
}
