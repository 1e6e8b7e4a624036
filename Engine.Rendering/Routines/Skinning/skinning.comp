#version 460
#include <engine/compute.glsl>
#include <engine/scene.glsl>

layout(local_size_x = 64) in;

struct Job { uint sourceMesh, deformedMesh, level, firstVertex, vertexCount, firstJoint, jointCount; };

layout(set = 0, binding = 0, scalar) readonly buffer Jobs { Job jobs[]; };
layout(set = 0, binding = 3, scalar) readonly buffer Meshes { Mesh meshes[]; };
layout(set = 0, binding = 4, scalar) readonly buffer Joints { mat3x4 joints[]; };
layout(set = 0, binding = 5, scalar) buffer Megabuffer { uint megabuffer[]; };
layout(push_constant) uniform Parameters { uint jobCount; };

void write(uint at, vec3 value)
{
    for (int i = 0; i < 3; i++)
        megabuffer[at + i] = floatBitsToUint(value[i]);
}

void main()
{
    uint jobIndex = threadIndex() / gl_WorkGroupSize.x;
    if (jobIndex >= jobCount)
        return;
    Job job = jobs[jobIndex];
    uint i = job.firstVertex + gl_LocalInvocationID.x;
    if (i >= job.vertexCount)
        return;
    Level from = levels[meshes[job.sourceMesh].firstLevel + job.level];
    Level to = levels[meshes[job.deformedMesh].firstLevel + job.level];

    // Clamped, since the mesh may have been replaced by one with more joints than its skeleton.
    uvec2 pairs = uvec2(megabuffer[from.joints + 2 * i], megabuffer[from.joints + 2 * i + 1]);
    uvec4 used = job.firstJoint + min(uvec4(pairs.x & 0xFFFF, pairs.x >> 16, pairs.y & 0xFFFF, pairs.y >> 16), job.jointCount - 1);
    vec4 weights = READ4(megabuffer, from.weights + 4 * i);
    mat3x4 pose = joints[used.x] * weights.x + joints[used.y] * weights.y + joints[used.z] * weights.z + joints[used.w] * weights.w;

    write(to.positions + 3 * i, vec4(READ3(megabuffer, from.positions + 3 * i), 1) * pose);
    if (from.normals != ABSENT)
        write(to.normals + 3 * i, unit(transformNormal(pose, READ3(megabuffer, from.normals + 3 * i))));
    if (from.tangents != ABSENT)
    {
        write(to.tangents + 4 * i, unit(vec4(READ3(megabuffer, from.tangents + 4 * i), 0) * pose));
        megabuffer[to.tangents + 4 * i + 3] = megabuffer[from.tangents + 4 * i + 3];
    }
}
