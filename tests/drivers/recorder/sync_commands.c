/* The synchronization commands of both generations. */
#include "driver.h"

#define SYNC2 "VK_KHR_synchronization2"
#define MARKERS "VK_AMD_buffer_marker"
#define CHECKPOINTS "VK_NV_device_diagnostic_checkpoints"

#define BARRIER_PARAMETERS                                                       \
    uint32_t memory_count, const VkMemoryBarrier *memory, uint32_t buffer_count, \
        const VkBufferMemoryBarrier *buffers, uint32_t image_count, const VkImageMemoryBarrier *images
#define BARRIER_MEMBERS                                                                   \
    .src_stages = src, .dst_stages = dst, .memory_count = memory_count, .memory = memory, \
    .buffer_count = buffer_count, .buffers = buffers, .image_count = image_count, .images = images

/* Commands whose generations differ only in the type of the stage mask. */
#define EVENT_COMMAND(function, command, Stages)                                               \
    COMMAND(void) function(VkCommandBuffer buffer, VkEvent event, Stages stages)               \
    {                                                                                          \
        (void)RECORD(command, buffer, .handle = RECORDER_NUMBER(event), .src_stages = stages); \
    }
#define TIMESTAMP_COMMAND(function, command, Stage)                                               \
    COMMAND(void) function(VkCommandBuffer buffer, Stage stage, VkQueryPool pool, uint32_t query) \
    {                                                                                             \
        (void)RECORD(command, buffer, .src_stages = stage, .handle = RECORDER_NUMBER(pool),       \
                     .values = {query});                                                          \
    }
#define MARKER_COMMAND(function, command, Stage)                                                         \
    COMMAND(void)                                                                                        \
    function(VkCommandBuffer buffer, Stage stage, VkBuffer target, VkDeviceSize offset, uint32_t marker) \
    {                                                                                                    \
        (void)RECORD(command, buffer, .src_stages = stage, .handle = RECORDER_NUMBER(target),            \
                     .values = {offset, marker});                                                        \
    }
#define CHECKPOINT_COMMAND(function, Data)                                                    \
    COMMAND(void) function(VkQueue queue, uint32_t *count, Data checkpoints[])                \
    {                                                                                         \
        recorder_enumerate(2, count, checkpoints);                                            \
        for (uint32_t i = 0; checkpoints && i < *count; i++) {                                \
            checkpoints[i].stage =                                                            \
                i ? VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT : VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT; \
            checkpoints[i].pCheckpointMarker = queue;                                         \
        }                                                                                     \
    }

EVENT_COMMAND(set_event, CmdSetEvent, VkPipelineStageFlags)
EVENT_COMMAND(reset_event, CmdResetEvent, VkPipelineStageFlags)
EVENT_COMMAND(reset_event2, CmdResetEvent2, VkPipelineStageFlags2)
TIMESTAMP_COMMAND(write_timestamp, CmdWriteTimestamp, VkPipelineStageFlagBits)
TIMESTAMP_COMMAND(write_timestamp2, CmdWriteTimestamp2, VkPipelineStageFlags2)
MARKER_COMMAND(write_marker, CmdWriteBufferMarkerAMD, VkPipelineStageFlagBits)
MARKER_COMMAND(write_marker2, CmdWriteBufferMarker2AMD, VkPipelineStageFlags2)
CHECKPOINT_COMMAND(get_checkpoints, VkCheckpointDataNV)
CHECKPOINT_COMMAND(get_checkpoints2, VkCheckpointData2NV)

COMMAND(VkResult) set_event_on_host(VkDevice device, VkEvent event)
{
    return RECORD(SetEvent, device, .handle = RECORDER_NUMBER(event));
}

COMMAND(void)
pipeline_barrier(VkCommandBuffer buffer, VkPipelineStageFlags src, VkPipelineStageFlags dst,
                 VkDependencyFlags flags, BARRIER_PARAMETERS)
{
    (void)RECORD(CmdPipelineBarrier, buffer, .flags = flags, BARRIER_MEMBERS);
}

COMMAND(void)
wait_events(VkCommandBuffer buffer, uint32_t count, const VkEvent *events, VkPipelineStageFlags src,
            VkPipelineStageFlags dst, BARRIER_PARAMETERS)
{
    (void)RECORD(CmdWaitEvents, buffer, .event_count = count, .events = events, BARRIER_MEMBERS);
}

COMMAND(VkResult) submit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence)
{
    return RECORD_INFO(QueueSubmit, queue, submits, .count = count, .handle = RECORDER_NUMBER(fence));
}

COMMAND(void) pipeline_barrier2(VkCommandBuffer buffer, const VkDependencyInfo *info)
{
    (void)RECORD_INFO(CmdPipelineBarrier2, buffer, info, .count = 1);
}

COMMAND(void) set_event2(VkCommandBuffer buffer, VkEvent event, const VkDependencyInfo *info)
{
    (void)RECORD_INFO(CmdSetEvent2, buffer, info, .count = 1, .handle = RECORDER_NUMBER(event));
}

COMMAND(void)
wait_events2(VkCommandBuffer buffer, uint32_t count, const VkEvent *events, const VkDependencyInfo *infos)
{
    (void)RECORD_INFO(CmdWaitEvents2, buffer, infos, .count = count, .event_count = count, .events = events);
}

COMMAND(VkResult) submit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    return RECORD_INFO(QueueSubmit2, queue, submits, .count = count, .handle = RECORDER_NUMBER(fence));
}

COMMAND(void) next_subpass(VkCommandBuffer buffer, VkSubpassContents contents)
{
    (void)RECORD(CmdNextSubpass, buffer, .values = {contents});
}

const struct command recorder_sync_commands[] = {
    CORE(CmdNextSubpass, next_subpass, 0),
    CORE(CmdPipelineBarrier, pipeline_barrier, 0),
    CORE(CmdSetEvent, set_event, 0),
    CORE(SetEvent, set_event_on_host, 0),
    CORE(CmdResetEvent, reset_event, 0),
    CORE(CmdWaitEvents, wait_events, 0),
    CORE(CmdWriteTimestamp, write_timestamp, 0),
    CORE(QueueSubmit, submit, 0),
    EXTENSION(CmdWriteBufferMarkerAMD, write_marker, MARKERS),
    EXTENSION(GetQueueCheckpointDataNV, get_checkpoints, CHECKPOINTS),
    PROMOTED(CmdPipelineBarrier2, KHR, pipeline_barrier2, 3, SYNC2),
    PROMOTED(CmdSetEvent2, KHR, set_event2, 3, SYNC2),
    PROMOTED(CmdResetEvent2, KHR, reset_event2, 3, SYNC2),
    PROMOTED(CmdWaitEvents2, KHR, wait_events2, 3, SYNC2),
    PROMOTED(CmdWriteTimestamp2, KHR, write_timestamp2, 3, SYNC2),
    PROMOTED(QueueSubmit2, KHR, submit2, 3, SYNC2),
    EXTENSION(CmdWriteBufferMarker2AMD, write_marker2, MARKERS " " SYNC2),
    EXTENSION(GetQueueCheckpointData2NV, get_checkpoints2, CHECKPOINTS " " SYNC2),
    {0},
};
