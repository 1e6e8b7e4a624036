#version 460

layout(set = 0, binding = 0) uniform sampler2D smaller;
layout(push_constant) uniform Parameters { float weight; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Four bilinear samples make a tent, which hides the smaller level's grid.
void main()
{
    vec2 reach = 0.6 / textureSize(smaller, 0), across = vec2(reach.x, -reach.y);
    color = (textureLod(smaller, uv - reach, 0) + textureLod(smaller, uv + reach, 0)
        + textureLod(smaller, uv - across, 0) + textureLod(smaller, uv + across, 0)) * (weight / 4);
}
