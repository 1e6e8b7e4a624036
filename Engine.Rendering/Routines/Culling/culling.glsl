#include <engine/compute.glsl>
#include <engine/view.glsl>
#include <engine/scene.glsl>

layout(local_size_x = 64) in;

struct Batch { uint mesh, group, firstDraw, drawCount; };
struct Group { uint firstDraw, key, isTriangles, isRestless; };
struct Draw { uint indexCount, instanceCount, firstIndex, vertexOffset, firstInstance; };

layout(set = 0, binding = 3, scalar) readonly buffer Meshes { Mesh meshes[]; };
layout(set = 0, binding = 4, scalar) readonly buffer Batches { Batch batches[]; };
layout(set = 0, binding = 5, scalar) readonly buffer Groups { Group groups[]; };
layout(set = 0, binding = 6, scalar) buffer Draws { Draw draws[]; };
layout(set = 0, binding = 7, scalar) writeonly buffer Instances { uvec2 instances[]; };
layout(set = 0, binding = 8, scalar) buffer Feedback { uint trianglesLow, trianglesHigh, verdicts[5]; uint usedMeshes[]; };

// CullingParameters.
layout(push_constant, scalar) uniform Parameters
{
    vec4 receiverPlanes[4]; // No shadow comes from outside one of these into the view that shows it.
    uint objectCount, batchCount, drawCount, layers, excludedKeys;
    bool testsFrustum;
    float minPixels;
    float maxErrorPixels; // Negative for full detail.
    bool isMain;
    uint casters;
} culling;

// A choice is a draw with the level above it, and the object's place among that draw's instances.
const uint LEVEL_SHIFT = 28;

// By its bits, since a compiler may assume that floats are never NaN.
bool isFinite(float value)
{
    return (floatBitsToUint(value) & 0x7F800000u) != 0x7F800000u;
}

// Verdict, and one more for what is no concern of this view.
const uint FULL_DETAIL = 0, REDUCED = 1, OUTSIDE = 2, TOO_SMALL = 3, HIDDEN = 4, IGNORED = 5;

struct Choice
{
    uint verdict;
    uint level;
    vec4 sphere; // In the world.
};

bool isDrawn(Choice choice)
{
    return choice.verdict <= REDUCED;
}

Choice choose(Object object)
{
    Choice choice = Choice(IGNORED, 0, vec4(0));
    if ((object.layers & culling.layers) == 0)
        return choice;

    Group group = groups[batches[object.batch & ~MIRRORED_BIT].group];
    Mesh mesh = meshes[object.mesh];
    vec3 center = vec4(mesh.bounds.xyz, 1) * object.transform;
    float scale = largestScale(object.transform), radius = mesh.bounds.w * scale;
    float everything = dot(object.transform[0] + object.transform[1] + object.transform[2], vec4(1)) + radius;
    if ((group.key & culling.excludedKeys) != 0 || !isFinite(everything) || scale == 0 || levels[mesh.firstLevel].indexCount == 0)
        return choice;

    float nearestPlane = 0;
    for (int i = 0; i < 6; i++)
        nearestPlane = min(nearestPlane, dot(view.planes[i], vec4(center, 1)));
    choice = Choice(OUTSIDE, 0, vec4(center, radius));
    if (mix(0, nearestPlane, culling.testsFrustum) < -radius)
        return choice;

    // By distance and not depth, so that turning the camera changes no level.
    float pixelsPerUnit = view.pixelsPerUnit / mix(1, max(distance(center, view.position) - radius, 1e-6), view.isPerspective);
    choice.verdict = TOO_SMALL;
    if (group.isTriangles != 0 && 2 * radius * pixelsPerUnit < culling.minPixels)
        return choice;

    float allowedError = culling.maxErrorPixels / (pixelsPerUnit * scale);
    choice.level = mesh.levelCount - 1;
    if (mesh.useBit != ABSENT && levels[mesh.firstLevel + choice.level].error > allowedError)
        atomicOr(usedMeshes[mesh.useBit / 32], 1u << (mesh.useBit % 32));
    while (choice.level > 0 && levels[mesh.firstLevel + choice.level].error > allowedError)
        choice.level--;
    choice.verdict = choice.level == 0 ? FULL_DETAIL : REDUCED;
    return choice;
}
