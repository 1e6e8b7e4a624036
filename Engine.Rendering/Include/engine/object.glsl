// For vertex shaders that draw a DrawList: loadVertex(), toWorld(vertex), objectData and objectPosition.
#ifndef ENGINE_OBJECT
#define ENGINE_OBJECT
#include <engine/view.glsl>
#include <engine/scene.glsl>

// What a mesh lacks is zero, except that a missing colour is white.
struct Vertex
{
    vec3 position;
    vec3 normal;
    vec4 tangent;
    vec2 uv;
    vec2 secondUv;
    vec4 color;
    vec4 custom;
};

layout(set = 0, binding = 3, scalar) readonly buffer Megabuffer { uint megabuffer[]; };
layout(set = 0, binding = 4, scalar) readonly buffer Instances { uvec2 instances[]; }; // An object's slot, and a row of levels.
layout(set = 0, binding = 5, scalar) readonly buffer ObjectData { vec4 allObjectData[]; };

#ifndef STAGE_frag
#define objectSlot instances[gl_InstanceIndex].x
#endif

// RenderObject.Data, or the ObjectData component.
#define objectData allObjectData[objectSlot]

// The object's origin in the world.
#define objectPosition (vec4(0, 0, 0, 1) * objects[objectSlot].transform)

#ifndef STAGE_frag
// The vertex that is being drawn, in the mesh's space.
Vertex loadVertex()
{
    Level level = levels[instances[gl_InstanceIndex].y];
    uint i = gl_VertexIndex;
    Vertex v = Vertex(READ3(megabuffer, level.positions + 3 * i), vec3(0), vec4(0), vec2(0), vec2(0), vec4(1), vec4(0));
    if (level.normals != ABSENT)
        v.normal = READ3(megabuffer, level.normals + 3 * i);
    if (level.tangents != ABSENT)
        v.tangent = READ4(megabuffer, level.tangents + 4 * i);
    if (level.texCoords != ABSENT)
        v.uv = READ2(megabuffer, level.texCoords + 2 * i);
    if (level.secondTexCoords != ABSENT)
        v.secondUv = READ2(megabuffer, level.secondTexCoords + 2 * i);
    if (level.colors != ABSENT)
        v.color = READ4(megabuffer, level.colors + 4 * i);
    if (level.custom != ABSENT)
        v.custom = READ4(megabuffer, level.custom + 4 * i);
    return v;
}

// The same vertex in the world.
Vertex toWorld(Vertex v)
{
    mat3x4 transform = objects[objectSlot].transform;
    v.position = vec4(v.position, 1) * transform;
    v.normal = unit(transformNormal(transform, v.normal));
    v.tangent = vec4(unit(vec4(v.tangent.xyz, 0) * transform), objects[objectSlot].batch >= MIRRORED_BIT ? -v.tangent.w : v.tangent.w);
    return v;
}
#endif

#endif
