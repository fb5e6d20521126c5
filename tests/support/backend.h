/* How the layer gets between a test and the recorder: through the loader, or linked in. */
#ifndef SYNC2_TESTS_BACKEND_H
#define SYNC2_TESTS_BACKEND_H

#include "harness.h"

/* Initialises volk. */
VkResult backend_open(void);

#endif
