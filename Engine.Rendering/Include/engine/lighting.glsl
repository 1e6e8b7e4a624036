// The view's lights, shadows and sky, at set 0, bindings 6 and 7: shade(surface, position, geometricNormal) and skyColor(direction).
#ifndef ENGINE_LIGHTING
#define ENGINE_LIGHTING
#include <engine/view.glsl>

const float PI = 3.14159265;
const uint CASCADE_COUNT = 3;

// Colours are linear, and the normal is a unit vector in the world.
struct Surface
{
    vec4 color;
    vec3 normal;
    float metallic;
    float roughness;
    vec3 emissive;
    float occlusion;   // The share of the sky's light that reaches it.
    float alphaCutoff; // For cut-outs.
};

struct Sun
{
    vec3 towards;
    int firstCascade; // -1 if it casts no shadows.
    vec3 illuminance;
    float shadowDistance;
};

struct Cascade
{
    mat4 worldToClip;
    float texelSize;
};

layout(set = 0, binding = 6, scalar) uniform LightingUniforms
{
    vec3 zenith;
    float ambient;
    vec3 horizon;
    float fogDensity;
    vec3 ground;
    uint sunCount;
    Sun suns[4];
    Cascade cascades[4 * CASCADE_COUNT];
} lighting;

layout(set = 0, binding = 7) uniform sampler2DArrayShadow shadowMaps;

vec3 skyColor(vec3 direction)
{
    float above = 1 - exp(-5 * max(direction.y, 0)), below = 1 - exp(-12 * max(-direction.y, 0));
    return mix(mix(lighting.horizon, lighting.zenith, above), lighting.ground, below);
}

// The mean of the sky over the half of it that a surface faces, as a blend of its values looking up and looking down.
vec3 skyAverage(vec3 normal)
{
    return mix(lighting.ground, mix(lighting.horizon, lighting.zenith, 0.7), normal.y * 0.5 + 0.5);
}

// How much of a sun reaches a point, from 0 to 1.
float sunVisibility(Sun sun, vec3 position, vec3 normal)
{
    if (sun.firstCascade < 0)
        return 1;
    float texel = 1.0 / textureSize(shadowMaps, 0).x;

    // The filter reaches 2.1 texels. Stepping that far off a slope keeps it from shadowing itself, and barely moves the shadows on it.
    float facing = dot(normal, sun.towards);
    vec3 offset = normal * (0.3 + 2.1 * sqrt(max(1 - facing * facing, 0))) + 0.3 * sun.towards;
    vec4 at = vec4(-1);
    for (int i = sun.firstCascade + int(CASCADE_COUNT) - 1; i >= sun.firstCascade; i--)
    {
        vec3 clip = (lighting.cascades[i].worldToClip * vec4(position + offset * lighting.cascades[i].texelSize, 1)).xyz;
        if (max(abs(clip.x), abs(clip.y)) < 1 - 4 * texel && clip.z > 0 && clip.z < 1)
            at = vec4(clip.xy * 0.5 + 0.5, i, clip.z);
    }
    if (at.z < 0)
        return 1;

    // Four bilinear comparisons make a 3x3 tent. The gradients are given, since neighbouring pixels may not have come this way.
    float sum = 0;
    for (int i = 0; i < 4; i++)
        sum += textureGrad(shadowMaps, at + vec4((vec2(i & 1, i >> 1) - 0.5) * texel, 0, 0), vec2(0), vec2(0));
    float depth = dot(position - view.position, view.forward);
    return mix(sum / 4, 1, smoothstep(0.9 * sun.shadowDistance, sun.shadowDistance, depth));
}

// The metallic-roughness model of the glTF specification, times the cosine of the light's angle.
vec3 reflectedShare(Surface surface, vec3 toEye, vec3 toLight)
{
    vec3 halfway = (toEye + toLight) * inversesqrt(max(dot(toEye + toLight, toEye + toLight), 1e-12));
    float nl = max(dot(surface.normal, toLight), 0), nv = max(abs(dot(surface.normal, toEye)), 1e-4), nh = max(dot(surface.normal, halfway), 0);

    // A perfect mirror would reflect a point light in no pixel at all.
    float alpha = max(surface.roughness * surface.roughness, 0.004), alpha2 = alpha * alpha;
    float slope = nh * nh * (alpha2 - 1) + 1;
    float distribution = alpha2 / (PI * slope * slope);
    float visibility = 0.5 / (nl * sqrt(alpha2 + (1 - alpha2) * nv * nv) + nv * sqrt(alpha2 + (1 - alpha2) * nl * nl));
    float specular = distribution * visibility;

    float grazing = pow(clamp(1 - dot(toEye, halfway), 0, 1), 5);
    vec3 dielectric = mix(surface.color.rgb / PI, vec3(specular), mix(0.04, 1, grazing));
    vec3 metal = mix(surface.color.rgb, vec3(1), grazing) * specular;
    return mix(dielectric, metal, surface.metallic) * nl;
}

// A mirror image of the sky that blurs towards its average with roughness. Under a uniform sky, white stays white.
vec3 reflectedSky(Surface surface, vec3 toEye)
{
    vec3 mirrored = reflect(-toEye, surface.normal);
    vec3 specular = mix(skyColor(mirrored), skyAverage(mirrored), surface.roughness);
    float grazing = pow(clamp(1 - abs(dot(surface.normal, toEye)), 0, 1), 5) * (1 - surface.roughness);
    vec3 dielectric = mix(surface.color.rgb * skyAverage(surface.normal), specular, mix(0.04, 1, grazing));
    return mix(dielectric, mix(surface.color.rgb, vec3(1), grazing) * specular, surface.metallic);
}

// The light that reaches the camera from a surface, after fog and exposure.
vec3 shade(Surface surface, vec3 position, vec3 geometricNormal)
{
    vec3 toEye = towardsCamera(position);
    vec3 light = surface.emissive + reflectedSky(surface, toEye) * lighting.ambient * surface.occlusion;
    for (uint i = 0; i < lighting.sunCount; i++)
    {
        Sun sun = lighting.suns[i];
        if (dot(surface.normal, sun.towards) > 0)
            light += reflectedShare(surface, toEye, sun.towards) * sun.illuminance * sunVisibility(sun, position, geometricNormal);
    }
    light = mix(lighting.horizon, light, exp(-lighting.fogDensity * distance(position, view.position)));

    // The largest half float.
    return min(light * view.exposure, 65504);
}

#endif
