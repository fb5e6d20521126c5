#include <volk.h>

#include <sync2_compat.h>

extern "C" {
#include "demo.h"
}

int main()
{
    if (volkInitialize() != VK_SUCCESS)
        return 1;
    volkInitializeCustom(sync2CompatWrap(vkGetInstanceProcAddr));

    static demo_picture picture;
    return !demo_run(nullptr, &picture);
}
