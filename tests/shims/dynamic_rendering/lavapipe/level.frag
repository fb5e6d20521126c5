#version 450
/* Each attachment gets a level of its own, so that a mix-up shows. */
layout(location = 0) flat in float level;
layout(location = 0) out vec4 first;
layout(location = 1) out vec4 second;
layout(location = 2) out vec4 third;

void main()
{
    first = vec4(level / 255.0);
    second = vec4((level + 1.0) / 255.0);
    third = vec4((level + 2.0) / 255.0);
}
