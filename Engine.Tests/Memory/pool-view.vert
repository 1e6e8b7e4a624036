#version 460
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require

layout(buffer_reference, std430) readonly buffer Colors { vec4 colors[]; };
layout(push_constant) uniform Parameters { uvec2 palette; };
layout(location = 0) in vec2 position;
layout(location = 0) out vec4 passedColor;

void main()
{
    gl_Position = vec4(position, 0, 1);
    passedColor = Colors(palette).colors[0] + Colors(palette).colors[1];
}
