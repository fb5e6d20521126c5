/* Listens to the validation layer. An error fails the test, unless the test provoked it. */
#ifndef SYNC2_LAVAPIPE_VALIDATION_H
#define SYNC2_LAVAPIPE_VALIDATION_H

#include <stdbool.h>
#include <volk.h>

#define HAZARD "SYNC-HAZARD-"

extern const VkDebugUtilsMessengerCreateInfoEXT validation_messenger;

/* The number of unprovoked errors since the last call. */
unsigned validation_take_errors(void);

/* Until the test ends, errors whose name contains `name` are faults of the validation layer itself. */
void validation_excuse(const char *name);

/* Between the two calls errors are provoked. The second tells whether the name of one began with `name`. */
void validation_provoke(const char *name);
bool validation_reported(void);

/* Ends what a test provoked or excused. */
void validation_reset(void);

#endif
