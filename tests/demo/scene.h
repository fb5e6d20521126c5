/* What the demo draws: tinted, patterned cards that overlap. */
#ifndef SYNC2_DEMO_SCENE_H
#define SYNC2_DEMO_SCENE_H

#include <volk.h>

#include "demo.h"

/* The scene is drawn at half size, then enlarged. card.vert and card.frag repeat the first two figures. */
#define SCENE_SIZE 128
#define PATTERN_SIZE 16
#define CARD_COUNT 4

struct card {
    float left, top, right, bottom; /* in pixels */
    float tint[3];
    float depth;
};

/* How card.vert reads a card, one for each instance. */
extern const VkVertexInputAttributeDescription card_attributes[2];

/* What is uploaded. The last card is the backdrop. */
struct scene {
    uint8_t pattern[PATTERN_SIZE][PATTERN_SIZE][4];
    struct card cards[CARD_COUNT];
};

void scene_make(struct scene *scene);

/* Compares the picture with one worked out on the CPU. */
bool scene_check(const struct demo_picture *picture);

#endif
