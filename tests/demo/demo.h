/* A demo program's Vulkan work, which uses synchronization2 and no legacy synchronization. */
#ifndef SYNC2_DEMO_DEMO_H
#define SYNC2_DEMO_DEMO_H

#include <stdbool.h>
#include <stdint.h>

#define DEMO_PICTURE_SIZE 256

struct demo_picture {
    uint8_t rgba[DEMO_PICTURE_SIZE][DEMO_PICTURE_SIZE][4];
};

/*
 * Draws the picture on the first device and checks every pixel, reporting on standard output. Initialise
 * volk first. `layer` is the layer to enable, or null for none.
 */
bool demo_run(const char *layer, struct demo_picture *picture);

#endif
