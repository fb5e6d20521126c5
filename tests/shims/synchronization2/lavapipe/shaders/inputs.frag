#version 450

layout(input_attachment_index = 0, binding = 0) uniform subpassInput first;
layout(input_attachment_index = 1, binding = 1) uniform subpassInput second;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(subpassLoad(first).r + subpassLoad(second).r);
}
