#version 450

layout(location = 0) in vec4 position;
layout(binding = 0) uniform Placement { vec4 offset; };

void main()
{
    gl_Position = position + offset + vec4(0.0, 0.0, 0.0, 1.0);
}
