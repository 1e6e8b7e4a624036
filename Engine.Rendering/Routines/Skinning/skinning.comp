#version 460
#include <engine/compute.glsl>
#include <engine/scene.glsl>

layout(local_size_x = 64) in;

// SkinJob.
struct Job { uint firstGroup, sourceMesh, deformedMesh, level, vertexCount, firstRow, jointCount, morphs, weightCount; };

layout(set = 0, binding = 0, scalar) readonly buffer Jobs { Job jobs[]; };
layout(set = 0, binding = 3, scalar) readonly buffer Meshes { Mesh meshes[]; };
layout(set = 0, binding = 4, scalar) readonly buffer Poses { mat3x4 poses[]; };
layout(set = 0, binding = 5, scalar) buffer Megabuffer { uint megabuffer[]; };
layout(push_constant) uniform Parameters { uint jobCount; };

Job jobOf(uint group)
{
    uint low = 0;
    for (uint high = jobCount; high - low > 1;)
    {
        uint middle = (low + high) / 2;
        if (jobs[middle].firstGroup <= group)
            low = middle;
        else
            high = middle;
    }
    return jobs[low];
}

// The table is laid out by Deformation.PackMorphs.
vec3 morphOffset(uint table, uint entry, uint vertex)
{
    uint first = megabuffer[table + entry];
    if (first == ABSENT)
        return vec3(0);
    return READ3(megabuffer, table + first + 3 * vertex);
}

mat3x4 blendJoints(Job job, Level from, uint vertex)
{
    // Clamped, since the mesh may have been replaced by one with more joints than its skeleton.
    uvec2 pairs = uvec2(megabuffer[from.joints + 2 * vertex], megabuffer[from.joints + 2 * vertex + 1]);
    uvec4 used = job.firstRow + min(uvec4(pairs.x & 0xFFFF, pairs.x >> 16, pairs.y & 0xFFFF, pairs.y >> 16), job.jointCount - 1);
    vec4 weights = READ4(megabuffer, from.weights + 4 * vertex);
    return poses[used.x] * weights.x + poses[used.y] * weights.y + poses[used.z] * weights.z + poses[used.w] * weights.w;
}

void write(uint at, vec3 value)
{
    for (int i = 0; i < 3; i++)
        megabuffer[at + i] = floatBitsToUint(value[i]);
}

void main()
{
    Job job = jobOf(threadIndex() / gl_WorkGroupSize.x);
    uint i = threadIndex() - job.firstGroup * gl_WorkGroupSize.x;
    if (i >= job.vertexCount)
        return;
    Level from = levels[meshes[job.sourceMesh].firstLevel + job.level];
    Level to = levels[meshes[job.deformedMesh].firstLevel + job.level];

    vec3 position = READ3(megabuffer, from.positions + 3 * i), normal = vec3(0);
    vec4 tangent = vec4(0);
    if (from.normals != ABSENT)
        normal = READ3(megabuffer, from.normals + 3 * i);
    if (from.tangents != ABSENT)
        tangent = READ4(megabuffer, from.tangents + 4 * i);

    for (uint target = 0, table = from.positions + job.morphs; target < job.weightCount; target++)
    {
        float weight = poses[job.firstRow + job.jointCount + target / 12][target / 4 % 3][target % 4];
        if (weight == 0)
            continue;
        position += weight * morphOffset(table, 3 * target, i);
        normal += weight * morphOffset(table, 3 * target + 1, i);
        tangent.xyz += weight * morphOffset(table, 3 * target + 2, i);
    }

    if (job.jointCount > 0 && from.joints != ABSENT)
    {
        mat3x4 pose = blendJoints(job, from, i);
        position = vec4(position, 1) * pose;
        normal = transformNormal(pose, normal);
        tangent = vec4(vec4(tangent.xyz, 0) * pose, determinant(mat3(pose)) < 0 ? -tangent.w : tangent.w);
    }

    write(to.positions + 3 * i, position);
    if (from.normals != ABSENT)
        write(to.normals + 3 * i, unit(normal));
    if (from.tangents != ABSENT)
    {
        write(to.tangents + 4 * i, unit(tangent.xyz));
        megabuffer[to.tangents + 4 * i + 3] = floatBitsToUint(tangent.w);
    }
}
