#include "validation.h"

#include <stdio.h>
#include <string.h>

#define MAX_EXCUSES 8

static unsigned errors, excuse_count;
static const char *provoked_name, *excuses[MAX_EXCUSES];
static bool provoked_was_seen;

static bool is_excused(const char *name)
{
    for (unsigned i = 0; i < excuse_count; i++) {
        if (strstr(name, excuses[i]))
            return true;
    }
    return false;
}

static VKAPI_ATTR VkBool32 VKAPI_CALL on_error(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                               VkDebugUtilsMessageTypeFlagsEXT types,
                                               const VkDebugUtilsMessengerCallbackDataEXT *data, void *user)
{
    (void)severity, (void)types, (void)user;
    const char *name = data->pMessageIdName ? data->pMessageIdName : "";
    if (provoked_name) {
        provoked_was_seen |= strncmp(name, provoked_name, strlen(provoked_name)) == 0;
    } else if (!is_excused(name)) {
        errors++;
        fprintf(stderr, "%s: %s\n", name, data->pMessage);
    }
    return VK_FALSE;
}

const VkDebugUtilsMessengerCreateInfoEXT validation_messenger = {
    .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
    .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    .messageType =
        VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    .pfnUserCallback = on_error,
};

unsigned validation_take_errors(void)
{
    const unsigned count = errors;
    errors = 0;
    return count;
}

void validation_excuse(const char *name)
{
    if (excuse_count < MAX_EXCUSES)
        excuses[excuse_count++] = name;
}

void validation_reset(void)
{
    provoked_name = NULL;
    excuse_count = 0;
}

void validation_provoke(const char *name)
{
    provoked_name = name;
    provoked_was_seen = false;
}

bool validation_reported(void)
{
    provoked_name = NULL;
    return provoked_was_seen;
}
