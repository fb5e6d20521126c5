#include "scene.h"

#include <stddef.h>
#include <stdio.h>
#include <string.h>

const VkVertexInputAttributeDescription card_attributes[2] = {
    {0, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(struct card, left)},
    {1, 0, VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(struct card, tint)},
};

void scene_make(struct scene *scene)
{
    /* Out of depth order and with the backdrop last, so that only a working depth test gets them right. */
    *scene = (struct scene){.cards = {
                                {36, 36, 92, 92, {1.0F, 0.75F, 0.2F}, 0.2F},
                                {60, 60, 116, 116, {0.2F, 0.7F, 0.95F}, 0.6F},
                                {12, 12, 68, 68, {0.95F, 0.3F, 0.35F}, 0.4F},
                                {0, 0, SCENE_SIZE, SCENE_SIZE, {0.15F, 0.17F, 0.25F}, 0.8F},
                            }};
    for (int y = 0; y < PATTERN_SIZE; y++) {
        for (int x = 0; x < PATTERN_SIZE; x++)
            memset(scene->pattern[y][x], (x < PATTERN_SIZE / 2) == (y < PATTERN_SIZE / 2) ? 255 : 205, 4);
    }
}

static bool pixel_is_right(const struct scene *scene, int x, int y, const uint8_t rgba[4])
{
    const struct card *nearest = &scene->cards[CARD_COUNT - 1];
    for (const struct card *card = scene->cards; card < scene->cards + CARD_COUNT; card++) {
        if ((float)x >= card->left && (float)x < card->right && (float)y >= card->top &&
            (float)y < card->bottom && card->depth < nearest->depth)
            nearest = card;
    }
    const uint8_t *texel = scene->pattern[y % PATTERN_SIZE][x % PATTERN_SIZE];
    for (int channel = 0; channel < 3; channel++) {
        /* A driver may round either way. */
        const float error = (float)rgba[channel] - nearest->tint[channel] * (float)texel[channel];
        if (error < -1 || error > 1)
            return false;
    }
    return rgba[3] == 255;
}

bool scene_check(const struct demo_picture *picture)
{
    const int scale = DEMO_PICTURE_SIZE / SCENE_SIZE, total = DEMO_PICTURE_SIZE * DEMO_PICTURE_SIZE;
    struct scene scene;
    scene_make(&scene);
    int right = 0;
    for (int y = 0; y < DEMO_PICTURE_SIZE; y++) {
        for (int x = 0; x < DEMO_PICTURE_SIZE; x++)
            right += pixel_is_right(&scene, x / scale, y / scale, picture->rgba[y][x]);
    }
    printf("Pixels: %d of %d are right\n", right, total);
    return right == total;
}
