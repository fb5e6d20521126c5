// What Android's loader needs of Android, for an app that is not debuggable and whose libraries are
// extracted.
#pragma once

#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <sstream>
#include <string>
#include <vector>

// The test supplies the properties, which the layer reads too.
extern "C" int __system_property_get(const char *name, char *value);
#define PROPERTY_VALUE_MAX 92
#define property_get(name, value, fallback) __system_property_get(name, value)
#define property_get_bool(name, fallback) (fallback)

// Only errors are shown.
#define ALOGE(format, ...) fprintf(stderr, "Android's loader: " format "\n", ##__VA_ARGS__)
#define ALOGE_IF(condition, ...) ((condition) ? ALOGE(__VA_ARGS__) : 0)
#define LOG_ALWAYS_FATAL(...) (ALOGE(__VA_ARGS__), abort())
#define ALOG_ASSERT(...)
#define LOG_PRI(...)
#define LOG_TAG "vulkan"
enum {
    ANDROID_LOG_UNKNOWN,
    ANDROID_LOG_DEBUG,
    ANDROID_LOG_INFO,
    ANDROID_LOG_WARN,
    ANDROID_LOG_ERROR
};
#define ALOGD(...)
#define ALOGI(...)
#define ALOGV(...)
#define ALOGW(...)
#define ALOGW_IF(...)
#define ATRACE_BEGIN(name)
#define ATRACE_CALL()
#define ATRACE_END()
using nsecs_t = int64_t;
#define systemTime() 0

// The driver's side. hal.cpp is the driver's module, and lies in the loader's own library.
#define HAL_MODULE_INFO_SYM_AS_STR "HMI"
#define HARDWARE_DEVICE_TAG 0
#define HARDWARE_DEVICE_API_VERSION_2(...) 0
struct hw_module_t;
struct hw_device_t {
    uint32_t tag, version;
    hw_module_t *module;
    int (*close)(hw_device_t *device);
};
struct hw_module_methods_t {
    int (*open)(const hw_module_t *module, const char *id, hw_device_t **device);
};
struct hw_module_t {
    const char *id;
    const hw_module_methods_t *methods;
    void *dso;
};
using buffer_handle_t = const void *;
#define android_load_sphal_library(name, flags) dlopen("libvulkan.so", flags)
#define android_unload_sphal_library dlclose

// There are no linker namespaces and no binary translation, so the loader uses dlopen.
struct android_namespace_t;
struct android_dlextinfo {
    int flags;
    android_namespace_t *library_namespace;
};
#define ANDROID_DLEXT_USE_NAMESPACE 0
#define android_dlopen_ext(...) nullptr
#define OpenNativeLibraryInNamespace(...) nullptr

// No APK can be opened: only Android's dynamic linker could load a library from inside one.
using ZipArchiveHandle = void *;
struct ZipEntry {
    int method, offset;
};
constexpr int kCompressStored = 0;
#define OpenArchive(...) (-1)
#define StartIteration(...) (-1)
#define Next(...) (-1)
#define EndIteration(cookie)
#define CloseArchive(archive)

namespace android
{
inline void *NativeBridgeGetTrampoline(...)
{
    return nullptr;
}

inline bool CloseNativeLibrary(void *library, bool, char **)
{
    return dlclose(library) == 0;
}

inline void NativeLoaderFreeErrorMessage(char *)
{
}

namespace GpuStatsInfo
{
enum Api {
    API_VK
};
enum Driver {
    VULKAN,
    VULKAN_UPDATED
};
enum Stats {
    CPU_VULKAN_IN_USE
};
} // namespace GpuStatsInfo

struct GraphicsEnv {
    static GraphicsEnv getInstance()
    {
        return {};
    }
    // The app's folder of libraries.
    std::string getLayerPaths()
    {
        return getenv("APP_LIBRARY_DIR");
    }
    std::string getDebugLayers()
    {
        return "";
    }
    std::string getDriverPath()
    {
        return "";
    }
    bool isDebuggable()
    {
        return false;
    }
    android_namespace_t *getAppNamespace()
    {
        return nullptr;
    }
    android_namespace_t *getDriverNamespace()
    {
        return nullptr;
    }
    void setDriverToLoad(...)
    {
    }
    void setDriverLoaded(...)
    {
    }
    void setTargetStats(...)
    {
    }
};

namespace hardware::configstore::V1_0
{
}

namespace sysprop
{
inline bool has_HDR_display(bool fallback)
{
    return fallback;
}
} // namespace sysprop

namespace base
{
inline std::string GetProperty(const std::string &name, const std::string &fallback)
{
    return name == "ro.hardware.vulkan" ? "recorder" : fallback;
}

inline bool GetBoolProperty(const std::string &, bool fallback)
{
    return fallback;
}

inline bool StartsWith(const std::string &text, const std::string &start)
{
    return text.rfind(start, 0) == 0;
}

inline bool EndsWith(const std::string &text, const std::string &end)
{
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

inline std::vector<std::string> Split(const std::string &text, const char *separator)
{
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, *separator);)
        parts.push_back(part);
    return parts;
}
} // namespace base
} // namespace android
