#version 460

layout(constant_id = 0) const uint isFirst = 0;

layout(set = 0, binding = 0) uniform sampler2D larger;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

vec3 tap(vec2 offset)
{
    // Blending can overflow a half float, and infinity would spread as NaN.
    vec3 light = clamp(textureLod(larger, uv + offset / textureSize(larger, 0), 0).rgb, 0, 65504);
    if (isFirst == 0)
        return light;

    // Only the excess glows, in its own hue. The cap keeps one sparkling pixel from flashing over the whole picture.
    float peak = max(light.r, max(light.g, light.b));
    return peak > 1 ? light * (min(peak - 1, 64) / peak) : vec3(0);
}

// Four bilinear samples make the weights 1, 3, 3, 1 along each axis.
void main()
{
    color = vec4((tap(vec2(-0.75)) + tap(vec2(0.75)) + tap(vec2(0.75, -0.75)) + tap(vec2(-0.75, 0.75))) / 4, 1);
}
