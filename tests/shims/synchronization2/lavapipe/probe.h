/* A compute shader that samples an image in READ_ONLY_OPTIMAL, through both kinds of descriptor. */
#ifndef SYNC2_LAVAPIPE_PROBE_H
#define SYNC2_LAVAPIPE_PROBE_H

#include "levels.h"

#define PROBE_BINDINGS 4
#define PROBE_READ SCOPE(COMPUTE_SHADER, SHADER_SAMPLED_READ, READ_ONLY_OPTIMAL)
#define PROBE_WRITE SCOPE(COMPUTE_SHADER, SHADER_STORAGE_WRITE, UNDEFINED)

struct probe {
    struct bindings bindings;
    VkSampler sampler;
    VkPipeline pipeline;
};

/* Gives the compute bind point its PROBE_BINDINGS descriptors. */
typedef void bind_function(const struct bindings *bindings, const union descriptor *descriptors);

void bind_written_set(const struct bindings *bindings, const union descriptor *descriptors);

struct probe probe_create(VkDescriptorSetLayoutCreateFlags flags);

/* Of colour or depth alone. */
VkImageView sampled_view(const struct image *image);

void probe_dispatch(const struct probe *probe, bind_function *bind, const struct image *image,
                    const struct buffer *result);

/* Runs the commands. The image is in PROBE_READ. */
void assert_sampled_level(const struct probe *probe, bind_function *bind, const struct image *image,
                          uint8_t level);

#endif
