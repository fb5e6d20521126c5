#version 450
/* Covers the viewport. The first instance is the level of depth and colour. */
layout(location = 0) flat out float level;

void main()
{
    level = float(gl_InstanceIndex);
    gl_Position = vec4((gl_VertexIndex & 1) * 2 - 1, (gl_VertexIndex & 2) - 1, level / 256.0, 1);
}
