// The view's lights, shadows and sky, at set 0, bindings 6 to 14: shade(surface, position, geometricNormal).
#ifndef ENGINE_LIGHTING
#define ENGINE_LIGHTING

#include <engine/view.glsl>
#include <engine/surface.glsl>
#include <engine/clusters.glsl>
#include <engine/branches.glsl>

// LightingFeatures. A material's pipeline leaves out the code for what its view lacks.
const uint AMBIENT = 0, SUN_SHADOWS = 1, LOCAL_LIGHTS = 2, LOCAL_SHADOWS = 3, MORE_SUNS = 4;
#ifndef VIEW_MAY_HAVE
#define VIEW_MAY_HAVE(feature) true
#endif

const int CASCADE_COUNT = 3;

struct Sun
{
    vec3 towards;
    int firstLayer; // -1 if it casts no shadows.
    vec3 illuminance;
    float shadowDistance;
};

// ShadowProjection.
struct ShadowProjection
{
    mat4 worldToClip;
    float texelSize;
};

layout(set = 0, binding = 6, scalar) uniform LightingUniforms
{
    vec3 fogColor;
    float fogDensity;
    float ambient;
    float roughestLevel;
    uint sunCount;
    ClusterLayout cells;
    Sun suns[4];
    ShadowProjection cascades[4 * CASCADE_COUNT];
} lighting;

layout(set = 0, binding = 7) uniform sampler2DArrayShadow sunShadows;
layout(set = 0, binding = 8) uniform samplerCube skyReflections;
layout(set = 0, binding = 9) uniform samplerCube skyIrradiance;
layout(set = 0, binding = 10) uniform sampler2D reflectanceTable;
layout(set = 0, binding = 12, scalar) readonly buffer Clusters { uint clusters[]; };
layout(set = 0, binding = 13) uniform sampler2DArrayShadow localShadows;
layout(set = 0, binding = 14, scalar) readonly buffer LocalProjections { ShadowProjection localProjections[]; };

// In texels. The filter reaches 2.1 of them; stepping that far off a slope keeps it from shadowing itself, and barely moves its shadows.
vec3 shadowOffset(vec3 normal, vec3 toLight)
{
    float facing = dot(normal, toLight);
    return normal * (0.3 + 2.1 * sqrt(max(1 - facing * facing, 0))) + 0.3 * toLight;
}

// Four bilinear comparisons make a 3x3 tent. The gradients are given, since neighbouring pixels may not have come this way.
float filteredShadow(sampler2DArrayShadow maps, vec3 clip, int layer)
{
    vec2 uv = clip.xy * 0.5 + 0.5, reach = 0.5 / textureSize(maps, 0).xy;
    return (textureGrad(maps, vec4(uv - reach, layer, clip.z), vec2(0), vec2(0))
        + textureGrad(maps, vec4(uv + reach, layer, clip.z), vec2(0), vec2(0))
        + textureGrad(maps, vec4(uv + vec2(reach.x, -reach.y), layer, clip.z), vec2(0), vec2(0))
        + textureGrad(maps, vec4(uv + vec2(-reach.x, reach.y), layer, clip.z), vec2(0), vec2(0))) / 4;
}

// How much of a sun reaches a point, from 0 to 1.
float sunVisibility(uint index, vec3 position, vec3 normal)
{
    Sun sun = lighting.suns[index];
    float edge = mix(1 - 4.0 / textureSize(sunShadows, 0).x, -1, sun.firstLayer < 0);
    vec3 offset = shadowOffset(normal, sun.towards), at = vec3(0);
    int finest = -1;
    for (int i = CASCADE_COUNT - 1; i >= 0; i--)
    {
        ShadowProjection cascade = lighting.cascades[index * CASCADE_COUNT + i];
        vec3 clip = (cascade.worldToClip * vec4(position + offset * cascade.texelSize, 1)).xyz;
        bool isInside = all(lessThan(abs(clip - vec3(0, 0, 0.5)), vec3(edge, edge, 0.5)));
        at = mix(at, clip, bvec3(isInside));
        finest = mix(finest, i, isInside);
    }

    if (finest < 0)
        return 1;

    float depth = dot(position - view.position, view.forward);
    return mix(filteredShadow(sunShadows, at, sun.firstLayer + finest), 1, smoothstep(0.9 * sun.shadowDistance, sun.shadowDistance, depth));
}

vec3 reflectedSun(uint index, Surface surface, vec3 position, vec3 geometricNormal, vec3 toEye)
{
    vec3 light = reflectedShare(surface, toEye, lighting.suns[index].towards) * lighting.suns[index].illuminance;
    return VIEW_MAY_HAVE(SUN_SHADOWS) && largest(light) > 0 ? light * sunVisibility(index, position, geometricNormal) : light;
}

float localVisibility(Light light, vec3 position, vec3 normal)
{
    if (!VIEW_MAY_HAVE(LOCAL_SHADOWS) || light.firstShadow < 0)
        return 1;

    vec3 away = position - light.position;
    away += shadowOffset(normal, -normalize(away)) * localProjections[light.firstShadow].texelSize * length(away);

    // Six layers lie in the order of a cube's faces.
    vec3 size = abs(away);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    int layer = light.firstShadow + (light.hasSixShadows ? 2 * axis + (away[axis] < 0 ? 1 : 0) : 0);
    vec4 clip = localProjections[layer].worldToClip * vec4(light.position + away, 1);
    return filteredShadow(localShadows, clip.xyz / clip.w, layer);
}

vec3 reflectedLight(Light light, Surface surface, vec3 position, vec3 geometricNormal, vec3 toEye)
{
    vec3 toLight = light.position - position;
    float squared = max(dot(toLight, toLight), 1e-8), reach = squared / (light.range * light.range);
    toLight *= inversesqrt(squared);

    // The falloffs that KHR_lights_punctual recommends.
    float cone = clamp(light.coneOffset - dot(toLight, light.direction) * light.coneScale, 0, 1);
    float falloff = max(1 - reach * reach, 0) * cone * cone / squared;
    if (falloff <= 0)
        return vec3(0);
    return reflectedShare(surface, toEye, toLight) * light.intensity * falloff * localVisibility(light, position, geometricNormal);
}

vec3 reflectedLocalLights(Surface surface, vec3 position, vec3 geometricNormal, vec3 toEye)
{
    vec4 clip = view.worldToClip * vec4(position, 1);
    float slice = min(sliceAt(lighting.cells, dot(position - view.position, view.forward)), CLUSTER_GRID.z - 1);
    uint cell = firstWordOf(lighting.cells, tileAt(clip.xy / clip.w), uint(slice));
    vec3 sum = vec3(0);
    for (uint i = 0; i < disguised(lighting.cells.summaryWords, slice); i++)
    {
        for (uint words = clusters[cell + i]; words != 0; words &= words - 1)
        {
            uint word = i * 32 + findLSB(words);
            for (uint bits = clusters[cell + lighting.cells.summaryWords + word]; bits != 0; bits &= bits - 1)
                sum += reflectedLight(lights[word * 32 + findLSB(bits)], surface, position, geometricNormal, toEye);
        }
    }

    return sum;
}

vec3 blurredSky(vec3 normal, float roughness, vec3 toEye)
{
    // A rough surface's lobe leans from the mirror direction towards its normal. Most levels go to the smoother half.
    vec3 direction = mix(reflect(-toEye, normal), normal, roughness * roughness * roughness * roughness);
    return textureLod(skyReflections, direction, roughness * (2 - roughness) * lighting.roughestLevel).rgb;
}

// What microfacets reflect of an even sky at the first bounce, and at all later ones (Fdez-Aguera 2019), so that none is lost.
void bounces(vec3 headOn, float edgeOn, vec2 table, out vec3 first, out vec3 later)
{
    vec3 mean = headOn + (edgeOn - headOn) / 21;
    float missing = 1 - table.x - table.y;
    first = headOn * table.x + edgeOn * table.y;
    later = first * mean * missing / (1 - mean * missing);
}

vec3 reflectedSky(Surface surface, vec3 toEye)
{
    vec2 table = textureLod(reflectanceTable, vec2(abs(dot(surface.normal, toEye)), surface.roughness), 0).xy;
    vec3 sharp = blurredSky(surface.normal, surface.roughness, toEye), diffuse = textureLod(skyIrradiance, surface.normal, 0).rgb;

    vec3 first, later;
    bounces(surface.reflectance * surface.specular, surface.specular, table, first, later);
    vec3 dielectric = first * sharp + (later + surface.color.rgb * (1 - largest(first + later))) * diffuse;
    bounces(min(surface.color.rgb, 1), 1, table, first, later);
    vec3 light = mix(dielectric, first * sharp + later * diffuse, surface.metallic);
    if (surface.clearcoat > 0)
        light = mix(light, blurredSky(surface.clearcoatNormal, surface.clearcoatRoughness, toEye), coatShare(surface, toEye));
    return light;
}

// The light that reaches the camera from a surface, after fog and exposure.
vec3 shade(Surface surface, vec3 position, vec3 geometricNormal)
{
    vec3 toEye = towardsCamera(position);
    vec3 light = surface.emissive * (1 - coatShare(surface, toEye));
    if (VIEW_MAY_HAVE(AMBIENT))
        light += reflectedSky(surface, toEye) * lighting.ambient * surface.occlusion;

    // The first sun is black if there is none. Outside the loop, its uniforms lie at fixed places, which is far quicker in software.
    light += reflectedSun(0, surface, position, geometricNormal, toEye);
    if (VIEW_MAY_HAVE(MORE_SUNS))
    {
        for (uint i = 1; i < disguised(lighting.sunCount, position.x); i++)
            light += reflectedSun(i, surface, position, geometricNormal, toEye);
    }

    if (VIEW_MAY_HAVE(LOCAL_LIGHTS))
        light += reflectedLocalLights(surface, position, geometricNormal, toEye);

    light = mix(lighting.fogColor, light, exp(-lighting.fogDensity * distance(position, view.position)));

    // The largest half float.
    return clamp(light * view.exposure, 0, 65504);
}

#endif
