#version 460
#include <engine/lighting.glsl>

layout(set = 1, binding = 0) uniform samplerCube tint;
layout(location = 0) out vec4 color;

void main()
{
    vec3 normal = vec3(0, 0, 1);
    color = vec4(shade(whitePlastic(normal), vec3(0, -0.5, -0.1), normal), 1) * texture(tint, normal);
}
