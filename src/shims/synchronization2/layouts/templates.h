/* What is remembered of a descriptor update template. */
#ifndef SYNC2_SYNCHRONIZATION2_LAYOUTS_TEMPLATES_H
#define SYNC2_SYNCHRONIZATION2_LAYOUTS_TEMPLATES_H

#include <stdbool.h>

#include "support/memory.h"

/* Where one entry's elements lie in the data. */
struct data_range {
    size_t offset;
    size_t stride;
    uint32_t count;
    uint16_t element_size;
    bool has_layouts;
};

struct update_template {
    struct allocator allocator;
    /* The span of the data that the entries name. */
    size_t begin;
    size_t end;
    uint32_t range_count;
    struct data_range ranges[];
};

#endif
