#version 460

layout(set = 0, binding = 0) uniform sampler2D mask;
layout(push_constant) uniform Constants { float widthInPixels; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    // A pixel is on the line if it is outside the mask, and a circle around it is partly inside.
    const int TAPS = 12;
    vec2 radius = widthInPixels / textureSize(mask, 0);
    vec4 around = vec4(0);
    for (int i = 0; i < TAPS; i++)
        around += textureLod(mask, uv + radius * vec2(cos(6.2832 * i / TAPS), sin(6.2832 * i / TAPS)), 0);
    float inside = textureLod(mask, uv, 0).a;
    color = vec4(1.5 * around.rgb / max(around.a, 0.001), min(around.a / 1.5, 1) * (1 - inside));
}
