#version 460
#include <engine/object.glsl>

void main()
{
    gl_Position = view.worldToClip * vec4(toWorld(loadVertex()).position, 1);
}
