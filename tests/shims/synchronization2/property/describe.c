#include "describe.h"

#include <stdio.h>

static void print_half(struct half half)
{
    (void)fputs("{", stderr);
    FOR_EACH_BIT(bit, half.stages)
        (void)fprintf(stderr, " %s",
                      bit < STAGE_COUNT && stage_facts[bit].name ? stage_facts[bit].name : "?");
    (void)fputs(half.accesses ? " :" : "", stderr);
    FOR_EACH_BIT(bit, half.accesses)
        (void)fprintf(stderr, " %s",
                      bit < ACCESS_COUNT && access_facts[bit].name ? access_facts[bit].name : "?");
    (void)fputs(" }", stderr);
}

void describe_stages(const char *title, uint64_t stages)
{
    (void)fprintf(stderr, "%s: ", title);
    print_half((struct half){.stages = stages});
    (void)fputs("\n", stderr);
}

void describe_dependency(const char *title, const struct dependency *dependency)
{
    (void)fprintf(stderr, "%s (%s, flags %#x)\n", title, dependency->legacy ? "legacy" : "new",
                  dependency->flags);
    for (uint32_t i = 0; i < dependency->count; i++) {
        const struct barrier *barrier = &dependency->barriers[i];
        (void)fputs("  ", stderr);
        print_half(barrier->half[SOURCE]);
        (void)fputs(" -> ", stderr);
        print_half(barrier->half[DESTINATION]);
        if (is_image(barrier))
            (void)fprintf(stderr, " image (usage %#x) layer %u, aspects %#x, layout %d -> %d",
                          barrier->resource->usage, barrier->range.baseArrayLayer, barrier->range.aspectMask,
                          barrier->layout[SOURCE], barrier->layout[DESTINATION]);
        else if (barrier->resource)
            (void)fprintf(stderr, " buffer at %u", (unsigned)barrier->offset);
        if (barrier->resource)
            (void)fprintf(stderr, ", %s, family %d -> %d",
                          barrier->resource->concurrent ? "concurrent" : "exclusive",
                          (int)barrier->family[SOURCE], (int)barrier->family[DESTINATION]);
        (void)fprintf(stderr, "%s%s\n", barrier->chains_accesses ? ", chained accesses" : "",
                      barrier->chains_unknown ? ", unknown struct" : "");
    }
}
