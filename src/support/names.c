#include "support/names.h"

bool sync2_is_among(const char *const *names, uint32_t count, const char *name)
{
    for (uint32_t i = 0; i < count; i++) {
        if (same_name(names[i], name))
            return true;
    }
    return false;
}
