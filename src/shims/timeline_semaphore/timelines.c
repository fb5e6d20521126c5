#include "shims/timeline_semaphore/timelines.h"

static enum side side_of(const struct point *point, uint64_t value)
{
    return value > point->value ? HIGHER : LOWER;
}

/*
 * Returns the tree's new root: the point with this value, or else a neighbour of the value. This is the splay
 * of Sleator and Tarjan, from the top down. A search next to the last one takes constant time, and others
 * take logarithmic time on average.
 */
static struct point *splay(struct point *root, uint64_t value)
{
    /* What the search has passed on either side, and where the next part will hang. */
    struct point *passed[2] = {NULL, NULL}, **ends[2] = {&passed[LOWER], &passed[HIGHER]};
    while (root->value != value) {
        enum side side = side_of(root, value), other = side == LOWER ? HIGHER : LOWER;
        struct point *child = root->children[side];
        if (child && child->value != value && side_of(child, value) == side) {
            root->children[side] = child->children[other];
            child->children[other] = root;
            root = child;
        }
        if (!root->children[side])
            break;
        *ends[other] = root;
        ends[other] = &root->children[side];
        root = root->children[side];
    }
    *ends[LOWER] = root->children[LOWER];
    *ends[HIGHER] = root->children[HIGHER];
    root->children[LOWER] = passed[LOWER];
    root->children[HIGHER] = passed[HIGHER];
    return root;
}

void sync2_timeline_add_point(struct timeline *timeline, struct point *point)
{
    if (point->value <= timeline->counter) {
        point->timeline = NULL;
        return;
    }
    if (timeline->points) {
        struct point *neighbour = splay(timeline->points, point->value);
        enum side side = side_of(neighbour, point->value);
        point->children[side] = neighbour->children[side];
        point->children[side == LOWER ? HIGHER : LOWER] = neighbour;
        neighbour->children[side] = NULL;
    }
    timeline->points = point;
}

struct point *sync2_timeline_find_point(struct timeline *timeline, uint64_t value)
{
    if (!timeline->points)
        return NULL;
    struct point *root = timeline->points = splay(timeline->points, value);
    if (root->value >= value)
        return root;
    if (root->children[HIGHER])
        root->children[HIGHER] = splay(root->children[HIGHER], 0);
    return root->children[HIGHER];
}

void sync2_timeline_raise(struct timeline *timeline, uint64_t value)
{
    if (value > timeline->counter)
        timeline->counter = value;
    /* No point has the value zero, so a search for that brings up the lowest. */
    while (timeline->points && (timeline->points = splay(timeline->points, 0))->value <= value) {
        timeline->points->timeline = NULL;
        timeline->points = timeline->points->children[HIGHER];
    }
}
