// How point and spot lights are sorted into cells of the view. It is not for users, whose headers are listed in docs/extending.md.
#ifndef ENGINE_CLUSTERS
#define ENGINE_CLUSTERS

#include <engine/view.glsl>

const uvec3 CLUSTER_GRID = uvec3(32, 16, 24);

// GpuLight.
struct Light
{
    vec3 position;
    float range;
    vec3 intensity;
    float coneScale;
    vec3 direction;
    float coneOffset;
    int firstShadow; // -1 if it casts no shadows.
    bool hasSixShadows;
};

// ClusterLayout. A cell is a bit for each word of lights that is not zero, and then a bit for each light.
struct ClusterLayout
{
    uint lightCount, summaryWords, cellWords;
    float nearest, sliceScale;
};

layout(set = 0, binding = 11, scalar) readonly buffer Lights { Light lights[]; };

// Slices thicken with depth, as tiles widen.
float sliceAt(ClusterLayout cells, float depth)
{
    return log2(1 + max(depth - cells.nearest, 0)) * cells.sliceScale;
}

uvec2 tileAt(vec2 clip)
{
    return uvec2(clamp((clip * 0.5 + 0.5) * CLUSTER_GRID.xy, vec2(0), CLUSTER_GRID.xy - 1));
}

uint firstWordOf(ClusterLayout cells, uvec2 tile, uint slice)
{
    return ((slice * CLUSTER_GRID.y + tile.y) * CLUSTER_GRID.x + tile.x) * cells.cellWords;
}

#endif
