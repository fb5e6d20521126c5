/* SYNC2_COMPAT_CALL_LOG, from which sync2-run counts the translated calls. */
#include <stdio.h>
#include <unistd.h>

#include "barriers.h"
#include "log_file.h"

#define VARIABLE "SYNC2_COMPAT_CALL_LOG"
#define EACH_COMMAND                                                                                    \
    "vkCmdPipelineBarrier2\nvkCmdSetEvent2\nvkCmdWaitEvents2\nvkCmdResetEvent2\nvkCmdWriteTimestamp2\n" \
    "vkCmdWriteBufferMarker2AMD\nvkGetQueueCheckpointData2NV\nvkQueueSubmit2\n"

/* The device is still alive, as it is when a program crashes. */
static void end_log(FILE *log, const char *expected)
{
    assert_string_equal(end_log_file(log, VARIABLE), expected);
}

TEST(each_translated_call_is_one_line)
{
    FILE *log = begin_log_file(VARIABLE);
    START(.gpu = {VULKAN(1), VENDOR_EXTENSIONS});
    send_each_command();
    last_call("vkQueueSubmit");
    end_log(log, EACH_COMMAND);
}

TEST(devices_append_to_one_file)
{
    FILE *log = begin_log_file(VARIABLE);
    START(FORCED_OVER(3, VENDOR_EXTENSIONS));
    send_each_command();
    START(0);
    send_barriers(rig.cmd, 0, BARRIERS({GLOBAL, RENDERED}, {GLOBAL, INDICES}));
    expect_barriers(rig.cmd, 0, BARRIERS({GLOBAL, RENDERED}, {GLOBAL, LEGACY_INDICES, .call = 1}));
    end_log(log, EACH_COMMAND "vkCmdPipelineBarrier2\n");
}

TEST(legacy_calls_and_native_devices_do_not_count)
{
    FILE *log = begin_log_file(VARIABLE);
    START(0);
    send_legacy_barriers(rig.cmd, 0, BARRIERS({IMAGE, 0, 0, 0, 0, TO_READ_ONLY}));
    START(.gpu = {VULKAN(3), SYNC2_EXTENSION " " VENDOR_EXTENSIONS, true});
    send_each_command();
    last_call("vkQueueSubmit2");
    end_log(log, "");
}

TEST(the_file_is_closed_with_its_device)
{
    FILE *log = begin_log_file(VARIABLE);
    int lowest_free = dup(STDERR_FILENO);
    close(lowest_free);
    START(0);
    rig_close(&rig);
    EXPECT(dup(STDERR_FILENO), lowest_free);
    close(lowest_free);
    end_log(log, "");
}

TEST(a_file_that_cannot_be_opened_stops_nothing)
{
    harness_set_variable(VARIABLE, ".");
    START(0);
    harness_set_variable(VARIABLE, NULL);
    send_barriers(rig.cmd, 0, BARRIERS({GLOBAL, INDICES}));
    expect_barriers(rig.cmd, 0, BARRIERS({GLOBAL, LEGACY_INDICES}));
}

RUN_TESTS(CASE(each_translated_call_is_one_line), CASE(devices_append_to_one_file),
          CASE(legacy_calls_and_native_devices_do_not_count), CASE(the_file_is_closed_with_its_device),
          CASE(a_file_that_cannot_be_opened_stops_nothing))
