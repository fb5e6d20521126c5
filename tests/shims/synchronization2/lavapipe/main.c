#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

typedef int group_function(void);
group_function judge_tests, commands_tests, layouts_tests, descriptors_tests, render_passes_tests,
    dynamic_rendering_tests, usages_tests, events_tests, submits_tests, ownership_tests, swapchain_tests,
    streams_tests, families_tests;
static group_function *const groups[] = {
    judge_tests,         commands_tests,          layouts_tests,   descriptors_tests,
    render_passes_tests, dynamic_rendering_tests, usages_tests,    events_tests,
    submits_tests,       ownership_tests,         swapchain_tests, streams_tests,
};

int main(int argc, char **argv)
{
    if (argc != 3 || strlen(argv[1]) != 3) {
        fprintf(stderr,
                "Usage: %s 1.0|1.1|1.2|1.3 translated|native|families\nCTest sets up its environment.\n",
                argv[0]);
        return 2;
    }
    rig.minor_version = (uint32_t)(argv[1][2] - '0');
    rig.is_native = strcmp(argv[2], "native") == 0;
    const bool has_families = strcmp(argv[2], "families") == 0;
    cmocka_set_test_filter(getenv("SYNC2_TEST_CASES"));

    rig_open_instance();
    int failures = has_families ? families_tests() : 0;
    for (uint32_t i = 0; !has_families && i < LENGTH(groups); i++)
        failures += groups[i]();
    rig_close_instance();
    return failures || validation_take_errors() ? EXIT_FAILURE : EXIT_SUCCESS;
}
