/* Keeps the machine's layers, settings files and variables away from the tests. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend.h"
#include "sealed.h"

#ifndef _WIN32
extern char **environ;
#endif

void harness_set_variable(const char *name, const char *value)
{
#ifdef _WIN32
    _putenv_s(name, value ? value : "");
#else
    if (value)
        setenv(name, value, 1);
    else
        unsetenv(name);
#endif
}

static bool unset_one_variable(void)
{
    for (char **entry = environ; *entry; entry++) {
        char name[256];
        if (sscanf(*entry, "%255[^=]", name) == 1 && getenv(name) &&
            (strncmp(name, "VK_", 3) == 0 || strstr(name, "SYNC2_COMPAT"))) {
            harness_set_variable(name, NULL);
            return true;
        }
    }
    return false;
}

int harness_set_up(void **state)
{
    (void)state;
    while (unset_one_variable())
        continue;
    static const char *const folders[] = {"HOME",          "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS",
                                          "XDG_DATA_HOME", "XDG_DATA_DIRS",   "VK_LAYER_SETTINGS_PATH"};
    for (size_t i = 0; i < LENGTH(folders); i++)
        harness_set_variable(folders[i], HARNESS_HOME);
    return backend_open() != VK_SUCCESS;
}

int harness_tear_down(void **state)
{
    (void)state;
    recorder_observe(NULL);
    recorder_fail_next(NULL, VK_SUCCESS);
    recorder_set_recording(true);
    recorder_set_handle_reuse(true);
    rig_close(&rig);
    recorder_clear();
    sealed_release_all();
    return 0;
}
