#version 450

layout(location = 0) in vec4 corner;
layout(location = 1) in vec4 instance;
layout(location = 0) flat out float shade;

// A primitive has one depth and one shade, so that no version of the rasterizer rounds them its own way.
void main()
{
    gl_Position = vec4(corner.xy, instance.z, 1.0);
    gl_PointSize = 1.0;
    shade = instance.w;
}
