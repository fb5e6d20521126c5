/* C++ programs throw from their validation callbacks, which run below the layer. */
#include "fixtures.h"
#include "throw.h"

static void throw_from_the_driver(const struct recorder_call *call)
{
    (void)call;
    throw_exception();
}

/* The layer has to remember a depth texture, so it is still on the stack while the driver creates one. */
static void create_depth_texture(void)
{
    create_image(DEPTH_FORMAT, DEPTH_TARGET_USAGE, VK_SHARING_MODE_EXCLUSIVE);
}

static void submit(void)
{
    vkQueueSubmit2KHR(rig.queue, 1, &(VkSubmitInfo2){TYPE(SUBMIT_INFO_2)}, VK_NULL_HANDLE);
}

/* Without unwind tables the program ends in std::terminate. */
static void expect_exception_from(void (*body)(void))
{
    START(0);
    recorder_observe(throw_from_the_driver);
    assert_true(catches_exception(body));
}

TEST(an_exception_passes_through_image_creation)
{
    expect_exception_from(create_depth_texture);
}

TEST(an_exception_passes_through_a_submit)
{
    expect_exception_from(submit);
}

RUN_TESTS(CASE(an_exception_passes_through_image_creation), CASE(an_exception_passes_through_a_submit))
