#version 450

layout(location = 0) flat in vec3 tint;
layout(location = 0) out vec4 color;

// The pattern of scene.c, at the picture's size.
const int square_size = 16;
const float dark = 205.0 / 255.0;

void main()
{
    ivec2 square = ivec2(gl_FragCoord.xy) / square_size;
    color = vec4(tint * ((square.x + square.y) % 2 == 0 ? 1.0 : dark), 1.0);
}
