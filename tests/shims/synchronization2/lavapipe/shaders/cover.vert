#version 450

layout(location = 0) flat out float level;

// Covers the target. The instance index gives both the depth and the colour.
void main()
{
    level = float(gl_InstanceIndex) / 255.0;
    gl_Position = vec4(vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0, level, 1.0);
}
