#version 460

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    color = vec4(vec3(dot(texture(picture, uv).rgb, vec3(0.2126, 0.7152, 0.0722))), 1);
}
