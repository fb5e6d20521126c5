#version 450

layout(local_size_x = 1) in;
layout(binding = 0) uniform sampler2D combined;
layout(binding = 1) uniform texture2D separate;
layout(binding = 2) uniform sampler nearest;
layout(binding = 3) writeonly buffer Result { uint levels[2]; };

void main()
{
    levels[0] = uint(round(textureLod(combined, vec2(0.5), 0.0).r * 255.0));
    levels[1] = uint(round(textureLod(sampler2D(separate, nearest), vec2(0.5), 0.0).r * 255.0));
}
