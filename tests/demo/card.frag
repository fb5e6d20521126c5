#version 450

layout(binding = 0) uniform sampler2D pattern;
layout(location = 0) flat in vec3 tint;
layout(location = 0) out vec4 color;

const int pattern_size = 16;

void main()
{
    color = vec4(tint * texelFetch(pattern, ivec2(gl_FragCoord.xy) % pattern_size, 0).rgb, 1.0);
}
