#include "layer/own_commands.h"

DEFINE_INSTANCE_COMMANDS(instance_commands, OWN_INSTANCE_COMMANDS);
DEFINE_DEVICE_COMMANDS(device_commands, OWN_DEVICE_COMMANDS, LAYER_SLOT);

static uint32_t instance_roles(const struct instance *instance)
{
    return ROLE_ALWAYS | (instance->lacks_loader ? ROLE_STAND_IN_FOR_LOADER : 0);
}

const struct shim sync2_layer_itself = {
    .name = "layer",
    .slot = LAYER_SLOT,
    .instance_commands = COMMAND_SET(instance_commands),
    .instance_roles = instance_roles,
    .device_commands = COMMAND_SET(device_commands),
    .state_size = sizeof(struct own_device_commands),
};
