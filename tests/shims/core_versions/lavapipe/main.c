#include <stdlib.h>

#include "rig.h"

int queries_tests(void);
int work_tests(void);

int main(void)
{
    rig.minor_version = 3;
    cmocka_set_test_filter(getenv("SYNC2_TEST_CASES"));
    rig_open_instance();
    const int failures = queries_tests() + work_tests();
    rig_close_instance();
    return failures || validation_take_errors() ? EXIT_FAILURE : EXIT_SUCCESS;
}
