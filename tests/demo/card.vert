#version 450

layout(location = 0) in vec4 edges;
layout(location = 1) in vec4 tint_and_depth;
layout(location = 0) flat out vec3 tint;

const float scene_size = 128.0;

void main()
{
    vec2 corner = mix(edges.xy, edges.zw, vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1));
    gl_Position = vec4(corner / scene_size * 2.0 - 1.0, tint_and_depth.w, 1.0);
    tint = tint_and_depth.rgb;
}
