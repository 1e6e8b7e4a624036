#version 460
#include <engine/object.glsl>

layout(location = 0) flat out vec3 tint;

void main()
{
    gl_Position = view.worldToClip * vec4(toWorld(loadVertex()).position, 1);
    gl_PointSize = 1;
    tint = objectData.rgb;
}
