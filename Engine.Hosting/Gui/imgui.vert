#version 460

layout(push_constant) uniform Placement { vec2 scale; }; // From the interface's units to clip space.

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;
layout(location = 0) out vec2 passedUv;
layout(location = 1) out vec4 passedColor;

void main()
{
    gl_Position = vec4(position * scale - 1, 0, 1);
    passedUv = uv;
    passedColor = color;
}
