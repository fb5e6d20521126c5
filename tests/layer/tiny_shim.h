#ifndef SYNC2_TESTS_TINY_SHIM_H
#define SYNC2_TESTS_TINY_SHIM_H

#define TINY_EXTENSION "VK_EXT_pageable_device_local_memory"

struct tiny_notes {
    float priority;
    unsigned buffer_count;
};

/* Written when a device that had the shim is destroyed. */
extern struct tiny_notes tiny_notes_of_last_device;

#endif
