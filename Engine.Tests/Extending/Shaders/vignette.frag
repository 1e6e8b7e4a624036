#version 460

layout(push_constant) uniform Constants { float strength; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(0, 0, 0, strength * smoothstep(0.3, 0.6, distance(uv, vec2(0.5))));
}
