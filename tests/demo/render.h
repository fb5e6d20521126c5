#ifndef SYNC2_DEMO_RENDER_H
#define SYNC2_DEMO_RENDER_H

#include "demo.h"
#include "gpu/gpu.h"

/* Uploads the scene, draws it, enlarges it and reads it back. */
void render_scene(struct gpu *gpu, struct demo_picture *picture);

#endif
