#version 460
#include "counting.glsl"

layout(set = 0, binding = 10, scalar) buffer History { uint wasVisible[]; };

// The farthest depth in each tile of the view, at three sizes of tile, one level after another.
layout(set = 0, binding = 11, scalar) readonly buffer Pyramid { float pyramid[]; };

// Tiles are 4, 16 and 64 pixels wide.
uint tileShift(uint level)
{
    return 2 * level + 2;
}

uvec2 tileCount(uint level)
{
    return ((uvec2(view.size) - 1) >> tileShift(level)) + 1;
}

uint firstTile(uint level)
{
    return (level > 0 ? tileCount(0).x * tileCount(0).y : 0) + (level > 1 ? tileCount(1).x * tileCount(1).y : 0);
}

bool isHidden(vec4 sphere)
{
    vec4 front = view.worldToClip * vec4(sphere.xyz - view.forward * sphere.w, 1);
    if (front.z >= front.w)
        return false;

    // In perspective, the edges of a sphere's picture are the slopes of its tangents through the eye.
    vec3 center = (view.worldToView * vec4(sphere.xyz, 1)).xyz * vec3(1, 1, -1);
    vec2 tangent = sqrt(center.xy * center.xy + center.z * center.z - sphere.w * sphere.w);
    vec2 lowSlope = (center.xy * tangent - center.z * sphere.w) / (center.z * tangent + center.xy * sphere.w);
    vec2 highSlope = (center.xy * tangent + center.z * sphere.w) / (center.z * tangent - center.xy * sphere.w);
    vec2 low = mix(center.xy - sphere.w, lowSlope, bvec2(view.isPerspective));
    vec2 high = mix(center.xy + sphere.w, highSlope, bvec2(view.isPerspective));

    // Lines and points cover pixels just outside their bounds.
    vec2 middle = view.size / 2;
    uvec2 first = uvec2(clamp(middle + vec2(low.x, -high.y) * view.pixelsPerUnit - 1, vec2(0), view.size - 1));
    uvec2 last = uvec2(clamp(middle + vec2(high.x, -low.y) * view.pixelsPerUnit + 1, vec2(0), view.size - 1));
    uint extent = max(last.x - first.x, last.y - first.y), level = extent < 32 ? 0 : extent < 128 ? 1 : 2;
    first >>= tileShift(level);
    last >>= tileShift(level);

    // A little nearer, so that rounding never hides an object behind its own surface.
    float depth = front.z / front.w * 1.00001;
    uint start = firstTile(level), width = tileCount(level).x;
    for (uint y = first.y; y <= last.y; y++)
    {
        for (uint x = first.x; x <= last.x; x++)
        {
            if (pyramid[start + y * width + x] <= depth)
                return false;
        }
    }

    return true;
}

// Wants what the early phase left out and did not hide, and tells the next frame's early phase all that can be seen.
bool isWanted(uint slot, inout Choice choice)
{
    choice = choose(objects[slot]);
    if (isDrawn(choice) && isHidden(choice.sphere))
        choice.verdict = HIDDEN;

    bool isNew = wasVisible[slot] == 0;
    wasVisible[slot] = isDrawn(choice) ? 1 : 0;
    return isNew && isDrawn(choice);
}
