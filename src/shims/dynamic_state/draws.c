/* The draw hooks. Most draws follow no change, and go straight on. */
#include "shims/dynamic_state/draws.h"

/*
 * The device, if the draw can go straight on. Null if state has changed, or if the device or the command
 * buffer is not in the first slot that is tried. This repeats the first steps of device_of and map_find
 * without their calls, so that a hook saves no registers.
 */
static inline const struct device *device_if_prepared(VkCommandBuffer handle)
{
    uintptr_t word = first_word(handle);
    if (UNLIKELY(!is_in_direct_slot(word)))
        return NULL;
    const struct device *base = direct_owner(word);
    const struct handle_table *table =
        atomic_load_explicit(&base->command_buffers.table, memory_order_acquire);
    const struct handle_slot *slot = &table->slots[hash_to_bits(pointer_to_value(handle), table->bits)];
    if (UNLIKELY(atomic_load_explicit(&slot->key, memory_order_relaxed) != pointer_to_value(handle)))
        return NULL;
    const struct draw_state *state = command_buffer_state(
        base, value_to_pointer(atomic_load_explicit(&slot->value, memory_order_relaxed)), SLOT_dynamic_state);
    return UNLIKELY(state->is_stale) ? NULL : base;
}

#define DEFINE_DRAW(name, suffix, kind, roles, result, parameters, arguments)                     \
    HOOKED(void) sync2_state_##name parameters                                                    \
    {                                                                                             \
        const struct device *base = device_if_prepared(handle);                                   \
        if (LIKELY(base))                                                                         \
            ((const struct state_device *)base->states[SLOT_dynamic_state])->next.name arguments; \
        else                                                                                      \
            sync2_bind_and_##name arguments;                                                      \
    }

DRAWS(DEFINE_DRAW)
