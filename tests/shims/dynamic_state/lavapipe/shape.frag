#version 450

layout(location = 0) flat in float shade;
layout(location = 0) out vec4 colour;

// It is added to the target, so that no draw hides another.
void main()
{
    colour = vec4(shade, gl_FrontFacing ? 1.0 : 0.0, floor(gl_FragCoord.z * 8.0), 1.0) / 255.0;
}
