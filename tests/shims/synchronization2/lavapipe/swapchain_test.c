/* Generic layouts on images that vkCreateImage never made. Needs an X server. */
#include <xcb/xcb.h>

#include "levels.h"

#include <vulkan/vulkan_xcb.h>

#define FORMAT VK_FORMAT_B8G8R8A8_UNORM
#define FRAMES 6

struct window {
    xcb_connection_t *connection;
    xcb_window_t id;
    VkSurfaceKHR surface;
    VkSwapchainKHR swapchain;
    VkImage images[16];
};

static void create_surface(struct window *window)
{
    window->connection = xcb_connect(NULL, NULL);
    assert_false(xcb_connection_has_error(window->connection));
    const xcb_screen_t *screen = xcb_setup_roots_iterator(xcb_get_setup(window->connection)).data;
    window->id = xcb_generate_id(window->connection);
    xcb_create_window(window->connection, XCB_COPY_FROM_PARENT, window->id, screen->root, 0, 0, SIZE, SIZE, 0,
                      XCB_WINDOW_CLASS_INPUT_OUTPUT, screen->root_visual, 0, NULL);
    xcb_map_window(window->connection, window->id);

    /* volk is built without window systems. */
    const PFN_vkCreateXcbSurfaceKHR create =
        (PFN_vkCreateXcbSurfaceKHR)vkGetInstanceProcAddr(rig.instance, "vkCreateXcbSurfaceKHR");
    const VkXcbSurfaceCreateInfoKHR info = {.sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
                                            .connection = window->connection,
                                            .window = window->id};
    CHECK(create(rig.instance, &info, NULL, &window->surface));
}

static void destroy_surface(const struct window *window)
{
    vkDestroySurfaceKHR(rig.instance, window->surface, NULL);
    xcb_disconnect(window->connection);
}

static void create_swapchain(struct window *window)
{
    VkSurfaceCapabilitiesKHR capabilities;
    CHECK(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, window->surface, &capabilities));
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = window->surface,
        .minImageCount = capabilities.minImageCount,
        .imageFormat = FORMAT,
        .imageExtent = {SIZE, SIZE},
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT | TRANSFER_USAGE,
        .preTransform = capabilities.currentTransform,
        .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
        .presentMode = VK_PRESENT_MODE_FIFO_KHR,
    };
    CHECK(vkCreateSwapchainKHR(gpu->device, &info, NULL, &window->swapchain));
    uint32_t count;
    CHECK(vkGetSwapchainImagesKHR(gpu->device, window->swapchain, &count, NULL));
    assert_in_range(count, 1, LENGTH(window->images));
    CHECK(vkGetSwapchainImagesKHR(gpu->device, window->swapchain, &count, window->images));
}

static void present_level(const struct window *window, uint8_t level)
{
    const VkSemaphoreSubmitInfo acquired =
        semaphore_at(CREATE(gpu, Semaphore, .flags = 0), COLOR_OUTPUT.stages, 0);
    const VkSemaphoreSubmitInfo drawn =
        semaphore_at(CREATE(gpu, Semaphore, .flags = 0), VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, 0);
    uint32_t index;
    CHECK(vkAcquireNextImageKHR(gpu->device, window->swapchain, GPU_TIMEOUT_NS, acquired.semaphore,
                                VK_NULL_HANDLE, &index));
    struct image image = {window->images[index], VK_NULL_HANDLE, FORMAT, VK_IMAGE_ASPECT_COLOR_BIT, 1, SIZE};
    image.view = gpu_view(gpu, &image, image.aspects);
    const VkClearValue value = clear_value(&image, level);
    const struct buffer texels = buffer_of(0);

    order_image(rig.commands, &image, (struct scope){.stages = acquired.stageMask}, COLOR_OUTPUT);
    gpu_begin_pass(gpu, rig.commands, gpu_simple_pass(gpu, 1, &image), 1, &image, &value);
    vkCmdEndRenderPass(rig.commands);
    order_image(rig.commands, &image, COLOR_OUTPUT, FRAGMENT_SAMPLE);
    order_image(rig.commands, &image, FRAGMENT_SAMPLE, COPY_READ);
    copy_from_image(rig.commands, &image, image.aspects, &texels);
    order_image(rig.commands, &image, COPY_READ, in_layout(NOTHING, VK_IMAGE_LAYOUT_PRESENT_SRC_KHR));
    gpu_submit(gpu, rig.commands, &acquired, &drawn, VK_NULL_HANDLE);

    const VkPresentInfoKHR present = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &drawn.semaphore,
        .swapchainCount = 1,
        .pSwapchains = &window->swapchain,
        .pImageIndices = &index,
    };
    assert_int_equal(vkQueuePresentKHR(gpu->queue, &present), VK_SUCCESS);
    rig_restart();
    rig_run();
    assert_buffer_level(&texels, level);
}

TEST(swapchain_images_take_generic_layouts, NEED_SWAPCHAIN)
{
    /* Validation 1.3.239 does not let the semaphore cover a transition whose destination is NONE. */
    if (rig.is_native)
        validation_excuse(HAZARD "PRESENT-AFTER-WRITE");
    struct window window;
    create_surface(&window);
    VkBool32 can_present;
    CHECK(vkGetPhysicalDeviceSurfaceSupportKHR(gpu->physical_device, gpu->queue_family, window.surface,
                                               &can_present));
    if (!can_present) {
        destroy_surface(&window);
        print_message("The driver cannot present to this X server\n");
        skip();
    }
    create_swapchain(&window);
    const uint32_t kept = gpu->object_count;
    for (uint8_t frame = 1; frame <= FRAMES; frame++)
        present_level(&window, 40 * frame);

    CHECK(vkDeviceWaitIdle(gpu->device));
    gpu_release(gpu, kept);
    vkDestroySwapchainKHR(gpu->device, window.swapchain, NULL);
    destroy_surface(&window);
}

GROUP(swapchain, CASE(swapchain_images_take_generic_layouts))
