/* Which function a command's name leads to: one of the layer's, or the next layer's own. */
#ifndef SYNC2_ENTRY_LOOKUP_H
#define SYNC2_ENTRY_LOOKUP_H

#include "state/instance.h"

/* For any name but those that each way in answers itself: vkGetInstanceProcAddr and the two create commands.
 */
PFN_vkVoidFunction sync2_look_up_in_instance(const struct instance *instance, const char *name);

VKAPI_ATTR PFN_vkVoidFunction VKAPI_CALL sync2_GetDeviceProcAddr(VkDevice handle, const char *name);

#endif
