#include "real_driver.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct real_driver driver;
static bool is_open;

void complain(const char *format, ...)
{
    char message[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof(message), format, values);
    va_end(values);
    fprintf(stderr, "sync2-compat aged driver: %s\n", message);
}

static const char *variable(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value && *value ? value : fallback;
}

static bool read_age(struct age *age)
{
    const char *version = variable("SYNC2_AGED_VERSION", "1.2");
    if (strlen(version) != 3 || strncmp(version, "1.", 2) != 0 || !strchr("012", version[2])) {
        complain("SYNC2_AGED_VERSION is '%s'; it must be 1.0, 1.1 or 1.2", version);
        return false;
    }
    age->minor_version = (uint32_t)(version[2] - '0');
    age->hidden_extensions = strdup(variable("SYNC2_AGED_HIDE", ""));
    if (!age->hidden_extensions)
        complain("out of memory");
    return age->hidden_extensions != NULL;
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
    if (!read_age(&driver.age))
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
        complain("SYNC2_AGED_DRIVER names the aged driver itself; it must name the driver to age");
    else
        is_open = true;
}

const struct real_driver *real_driver(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_driver);
    return is_open ? &driver : NULL;
}
