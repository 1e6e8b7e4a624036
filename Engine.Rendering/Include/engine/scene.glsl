// The layout of the renderer's own tables. It is not for users, whose headers are listed in docs/extending.md.
#ifndef ENGINE_SCENE
#define ENGINE_SCENE
#extension GL_EXT_scalar_block_layout : require

const uint ABSENT = 0xFFFFFFFFu;
const uint MIRRORED_BIT = 0x80000000u;

// CullingInput. A point in the world is vec4(point, 1) * transform.
struct Object
{
    mat3x4 transform;
    uint mesh;
    uint materialIndex;
    uint batch;
    uint layers;
};

// GpuMesh.
struct Mesh
{
    vec4 bounds;
    uint firstLevel;
    uint levelCount;
    uint useBit;
    uint padding;
};

// GpuLevel. Offsets count 32-bit words of the megabuffer.
struct Level
{
    uint positions, normals, tangents, texCoords, secondTexCoords, colors, custom, joints, weights, indices;
    uint indexCount;
    float error;
};

layout(set = 0, binding = 1, scalar) readonly buffer Objects { Object objects[]; };
layout(set = 0, binding = 2, scalar) readonly buffer Levels { Level levels[]; };

// No direction is stretched more than this. It is the longest axis where the axes are square to one another. Under shear that
// would be too little, so the axes' overlaps are added, which bounds the largest eigenvalue of their dot products (Gershgorin).
float largestScale(mat3x4 transform)
{
    mat3 axes = transpose(mat3(transform));
    vec3 overlaps = abs(vec3(dot(axes[0], axes[1]), dot(axes[1], axes[2]), dot(axes[2], axes[0])));
    vec3 squares = vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])) + overlaps + overlaps.zxy;
    return sqrt(max(squares.x, max(squares.y, squares.z)));
}

// The inverse transpose, but for its length: cofactors need no division, so a flattened object keeps its normals.
vec3 transformNormal(mat3x4 transform, vec3 normal)
{
    vec3 x = transform[0].xyz, y = transform[1].xyz, z = transform[2].xyz;
    vec3 turned = normal * mat3(cross(y, z), cross(z, x), cross(x, y));
    return dot(cross(x, y), z) < 0 ? -turned : turned;
}

// Zero stays zero, where normalize would give NaN.
vec3 unit(vec3 vector)
{
    vector /= max(max(abs(vector.x), abs(vector.y)), max(abs(vector.z), 1e-30));
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

#define READ2(words, at) uintBitsToFloat(uvec2(words[at], words[(at) + 1]))
#define READ3(words, at) uintBitsToFloat(uvec3(words[at], words[(at) + 1], words[(at) + 2]))
#define READ4(words, at) uintBitsToFloat(uvec4(words[at], words[(at) + 1], words[(at) + 2], words[(at) + 3]))

#endif
