#version 460
#include <engine/compute.glsl>
#include <engine/clusters.glsl>

layout(local_size_x = 64) in;

layout(set = 0, binding = 12, scalar) buffer Clusters { uint clusters[]; };
layout(push_constant, scalar) uniform Parameters { ClusterLayout cells; };

// One thread for each light in each slice: marks the tiles that its sphere may touch there. Bits cannot overflow, as lists could.
void main()
{
    uint index = threadIndex() / CLUSTER_GRID.z, slice = threadIndex() % CLUSTER_GRID.z;
    if (index >= cells.lightCount)
        return;

    vec3 center = (view.worldToView * vec4(lights[index].position, 1)).xyz;
    float depth = -center.z, range = lights[index].range;
    vec2 span = cells.nearest - 1 + exp2((slice + vec2(-0.01, 1.01)) / cells.sliceScale);
    span = vec2(max(span.x, depth - range), min(span.y, depth + range));
    if (span.x > span.y)
        return;

    float gap = depth - clamp(depth, span.x, span.y), radius = sqrt(max(range * range - gap * gap, 0));
    span = mix(vec2(1), max(span, cells.nearest), bvec2(view.isPerspective));
    vec2 zoom = 1 / vec2(view.clipToView[0][0], view.clipToView[1][1]);
    vec2 low = center.xy * zoom - radius * abs(zoom), high = center.xy * zoom + radius * abs(zoom);
    low = min(low / span.x, low / span.y);
    high = max(high / span.x, high / span.y);
    if (max(low.x, low.y) > 1 || min(high.x, high.y) < -1)
        return;

    uvec2 first = tileAt(low), last = tileAt(high);
    for (uint y = first.y; y <= last.y; y++)
    {
        for (uint x = first.x; x <= last.x; x++)
        {
            uint cell = firstWordOf(cells, uvec2(x, y), slice);
            if (atomicOr(clusters[cell + cells.summaryWords + index / 32], 1u << (index % 32)) == 0)
                atomicOr(clusters[cell + index / 1024], 1u << (index / 32 % 32));
        }
    }
}
