#version 450
/* For Vulkan 1.3, glslang gives this size as LocalSizeId. */
layout(local_size_x = 16) in;
layout(binding = 0) buffer Numbers { uint numbers[]; };

void main()
{
    numbers[gl_GlobalInvocationID.x] = gl_GlobalInvocationID.x * 3 + gl_WorkGroupID.x;
}
