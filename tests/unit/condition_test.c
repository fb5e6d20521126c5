/* Each platform has a condition variable of its own. */
#include "unit.h"

#include <pthread.h>

#include "support/clock.h"
#include "support/condition.h"

#define MILLISECOND 1000000
#define SLEEPERS 3

static struct lock lock = LOCK_INITIALIZER;
static struct condition condition;
static unsigned asleep, woken;

TEST(a_sleep_that_nobody_ends_times_out)
{
    assert_true(sync2_condition_init(&condition));
    sync2_condition_wake_all(&condition);
    sync2_lock(&lock);
    uint64_t start = sync2_monotonic_time();
    assert_false(sync2_condition_wait(&condition, &lock, 40 * MILLISECOND));
    /* Windows measures sleeps with a coarser clock. */
    assert_true(sync2_monotonic_time() - start > UINT64_C(20) * MILLISECOND);
    sync2_unlock(&lock);
    sync2_condition_destroy(&condition);
}

static void *sleep_until_woken(void *unused)
{
    sync2_lock(&lock);
    asleep++;
    for (int tries = 0; tries < 10; tries++) {
        if (sync2_condition_wait(&condition, &lock, 999 * MILLISECOND)) {
            woken++;
            break;
        }
    }
    sync2_unlock(&lock);
    return unused;
}

TEST(one_wake_reaches_every_sleeper)
{
    pthread_t threads[SLEEPERS];
    assert_true(sync2_condition_init(&condition));
    for (int i = 0; i < SLEEPERS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, sleep_until_woken, NULL), 0);
    sync2_lock(&lock);
    while (asleep < SLEEPERS)
        sync2_condition_wait(&condition, &lock, MILLISECOND);
    sync2_condition_wake_all(&condition);
    sync2_unlock(&lock);
    for (int i = 0; i < SLEEPERS; i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(woken, SLEEPERS);
    sync2_condition_destroy(&condition);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sleep_that_nobody_ends_times_out),
        cmocka_unit_test(one_wake_reaches_every_sleeper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
