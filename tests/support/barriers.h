/* One compact form for the barriers that a test sends and for those that the driver must get. */
#ifndef SYNC2_TESTS_BARRIERS_H
#define SYNC2_TESTS_BARRIERS_H

#include "fixtures.h"

#define MAX_LISTED_BARRIERS 8
#define IGNORED VK_QUEUE_FAMILY_IGNORED

enum barrier_kind {
    END_OF_BARRIERS,
    GLOBAL,
    BUFFER,
    IMAGE,
};

/* In an expected or a legacy barrier, the stages are those of its call. */
struct barrier {
    enum barrier_kind kind;
    VkFlags64 src_stages, src_access, dst_stages, dst_access;
    VkImageLayout old_layout, new_layout;
    VkImageAspectFlags aspects;      /* Zero: colour. */
    uint32_t src_family, dst_family; /* Both zero: IGNORED. */
    uint64_t resource;               /* Zero: one that the layer has never seen. */
    const void *next;

    /* Only in expected barriers: the index of the driver's call, and its event if it is a wait. */
    uint32_t call;
    uint64_t event;
};

#define BARRIERS(...) ((const struct barrier[]){__VA_ARGS__, {END_OF_BARRIERS}})

/* Scopes and layouts that many tests use, and what the driver must get for them. */
#define UPLOAD STAGE(COPY), ACCESS(TRANSFER_WRITE), STAGE(FRAGMENT_SHADER), ACCESS(SHADER_SAMPLED_READ)
#define LEGACY_UPLOAD STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), STAGE(FRAGMENT_SHADER), ACCESS(SHADER_READ)
#define INDICES STAGE(COPY), ACCESS(TRANSFER_WRITE), STAGE(INDEX_INPUT), ACCESS(INDEX_READ)
#define LEGACY_INDICES STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), STAGE(VERTEX_INPUT), ACCESS(INDEX_READ)
#define RENDERED                                                                            \
    STAGE(COLOR_ATTACHMENT_OUTPUT), ACCESS(COLOR_ATTACHMENT_WRITE), STAGE(FRAGMENT_SHADER), \
        ACCESS(INPUT_ATTACHMENT_READ)
#define READBACK STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), STAGE(HOST), ACCESS(HOST_READ)
#define TO_READ_ONLY LAYOUT(TRANSFER_DST), LAYOUT(READ_ONLY)
#define TO_SHADER_READ LAYOUT(TRANSFER_DST), LAYOUT(SHADER_READ_ONLY)
#define TO_GENERAL VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL
#define FAMILIES(src, dst) .src_family = (src), .dst_family = (dst)
#define HANDOVER FAMILIES(TRANSFER_FAMILY, UNIVERSAL_FAMILY)
/* The halves of UPLOAD in a HANDOVER. A transfer queue lacks the fragment stage. */
#define RELEASE STAGE(TRANSFER), ACCESS(TRANSFER_WRITE), BOTTOM, 0
#define ACQUIRE STAGE(TRANSFER), 0, FRAGMENT, ACCESS(SHADER_READ)

/* A struct that extends image barriers of both generations. */
const void *sample_locations(const void *next);

/* Sealed, with garbage for the arrays that are empty. */
VkDependencyInfo dependency(VkDependencyFlags flags, const struct barrier *barriers);
const VkDependencyInfo *sealed_dependency(VkDependencyFlags flags, const struct barrier *barriers);

/* The parameters of a legacy command, sealed likewise. */
struct recorder_call legacy_parameters(const struct barrier *barriers);

/* Each clears the recorder, then records one command. */
void send_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers);
void send_wait(VkCommandBuffer cmd, uint64_t event, const struct barrier *barriers);
void send_legacy_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *barriers);
void send_legacy_wait(VkCommandBuffer cmd, uint64_t event, const struct barrier *barriers);

/* Calls each of the eight commands once, on a rig with VENDOR_EXTENSIONS. */
void send_each_command(void);

/* The recorder holds exactly these. A global barrier without accesses stands for its call's stages alone. */
void expect_barriers(VkCommandBuffer cmd, VkDependencyFlags flags, const struct barrier *expected);

struct barrier_row {
    struct barrier sent[4], expected[4];
    uint32_t family;
};

/* Sends each row to its family's command buffer with `send`, and checks what arrives. */
#define CHECK_ROWS(send, rows) check_rows(send, rows, LENGTH(rows))
void check_rows(void (*send)(VkCommandBuffer, VkDependencyFlags, const struct barrier *),
                const struct barrier_row *rows, size_t count);

#endif
