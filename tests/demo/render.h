#ifndef SYNC2_DEMO_RENDER_H
#define SYNC2_DEMO_RENDER_H

#include "demo.h"
#include "gpu/gpu.h"

/* Draws the scene and reads it back. Each of the two programs does that in its own way. */
void render_scene(struct gpu *gpu, struct demo_picture *picture);

#endif
