// The sky's picture in a direction. It is not for users, whose headers are listed in docs/extending.md.
#ifndef ENGINE_SKY
#define ENGINE_SKY

#extension GL_EXT_scalar_block_layout : require

const uint GRADIENT = 0, CUBE = 1, PANORAMA = 2;

layout(set = 1, binding = 0) uniform samplerCube skyCube;
layout(set = 1, binding = 1) uniform sampler2D skyPanorama;

layout(push_constant, scalar) uniform SkyConstants
{
    vec3 zenith, horizon, ground;
    float brightness;

    // Only for filtering it.
    uint face, sampleCount;
    float roughness;
} sky;

// The spread is the angle in radians to average over.
vec3 skyLight(uint kind, vec3 direction, float spread)
{
    vec3 light;
    if (kind == CUBE)
    {
        light = textureLod(skyCube, direction, log2(spread * textureSize(skyCube, 0).x / 2)).rgb;
    }
    else if (kind == PANORAMA)
    {
        // The middle of the picture lies towards -Z. Half a texel is left at each pole, or the sampler would wrap to the other.
        vec2 size = textureSize(skyPanorama, 0);
        float level = max(log2(spread * size.y / 3.14159265), 0), margin = min(exp2(ceil(level)) / size.y, 1) / 2;
        vec2 uv = vec2(atan(direction.x + 1e-9, -direction.z) / 2, acos(clamp(direction.y, -1, 1))) / 3.14159265;
        light = textureLod(skyPanorama, vec2(uv.x + 0.5, clamp(uv.y, margin, 1 - margin)), level).rgb;
    }
    else
    {
        float above = 1 - exp(-5 * max(direction.y, 0)), below = 1 - exp(-12 * max(-direction.y, 0));
        light = mix(mix(sky.horizon, sky.zenith, above), sky.ground, below);
    }

    // A sun in a photograph can overflow a half float.
    return (kind == GRADIENT ? light : clamp(light, 0, 65504)) * sky.brightness;
}

#endif
