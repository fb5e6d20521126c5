#include "leaks.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "hooks.h"
#include "text.h"

/* A leak in every frame would bury all else. */
#define MOST_COMPLAINTS 20

static struct listener {
    struct listener *next;
    VkInstance instance;
    PFN_vkSubmitDebugUtilsMessageEXT submit;
} * listeners;
static pthread_mutex_t listeners_lock = PTHREAD_MUTEX_INITIALIZER;

bool start_reporting_to(VkInstance instance)
{
    const PFN_vkSubmitDebugUtilsMessageEXT submit = LOOK_UP(instance, SubmitDebugUtilsMessageEXT);
    if (!submit)
        return true;
    struct listener *listener = malloc(sizeof(*listener));
    if (!listener)
        return false;
    pthread_mutex_lock(&listeners_lock);
    *listener = (struct listener){listeners, instance, submit};
    listeners = listener;
    pthread_mutex_unlock(&listeners_lock);
    return true;
}

void stop_reporting_to(VkInstance instance)
{
    pthread_mutex_lock(&listeners_lock);
    struct listener **place = &listeners;
    while (*place && (*place)->instance != instance)
        place = &(*place)->next;
    struct listener *listener = *place;
    if (listener)
        *place = listener->next;
    pthread_mutex_unlock(&listeners_lock);
    free(listener);
}

static void tell_messengers(const char *name, const char *text)
{
    const VkDebugUtilsMessengerCallbackDataEXT message = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
        .pMessageIdName = name,
        .pMessage = text,
    };
    pthread_mutex_lock(&listeners_lock);
    for (const struct listener *listener = listeners; listener; listener = listener->next)
        listener->submit(listener->instance, VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                         VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &message);
    pthread_mutex_unlock(&listeners_lock);
}

/* sync2-run names the file that the validation layer writes to, and reads both in the same form. */
static bool append_to_log(const char *name, const char *text)
{
    const char *path = getenv("SYNC2_LEGACY_DRIVER_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (!log)
        return false;
    fprintf(log, "Validation Error: [ %s ] %s\n", name, text);
    fclose(log);
    return true;
}

void report_leak(const char *kind, const char *command, const char *culprit)
{
    char name[64], text[512];
    snprintf(name, sizeof(name), "LEGACY-DRIVER-newer-%s", kind);
    snprintf(text, sizeof(text), "%s is given %s, which the legacy driver does not offer", command, culprit);

    static atomic_ullong complaints;
    if (!append_to_log(name, text)) {
        const unsigned long long count = ++complaints;
        if (count <= MOST_COMPLAINTS)
            complain("%s%s", text, count == MOST_COMPLAINTS ? "; no more of these are shown" : "");
    }
    tell_messengers(name, text);
}
