extern "C" {
#include "throw.h"
}

namespace
{
struct Exception {
};
} // namespace

void throw_exception()
{
    throw Exception();
}

bool catches_exception(void (*body)())
{
    try {
        body();
    } catch (const Exception &) {
        return true;
    }
    return false;
}
