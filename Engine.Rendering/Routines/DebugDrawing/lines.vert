#version 460
#include <engine/view.glsl>

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 0) out vec4 passedColor;

void main()
{
    gl_Position = view.worldToClip * vec4(position, 1);
    passedColor = color;
}
