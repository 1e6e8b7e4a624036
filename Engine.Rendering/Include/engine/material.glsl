// The programs around a material's surface(), and its vertex() if it defines VERTEX_FUNCTION. Declare struct Material first.
// See docs/extending.md.
#ifndef ENGINE_MATERIAL
#define ENGINE_MATERIAL
#include <engine/object.glsl>
#include <engine/texture.glsl>

// The material's key is a constant of the pipeline, so a test of it costs nothing.
layout(constant_id = 0) const uint keyLow = 0;
layout(constant_id = 1) const uint keyHigh = 0;
#define hasKeyBit(bit) ((((bit) < 32 ? keyLow : keyHigh) & (1u << ((bit) % 32))) != 0)
#define isCutout hasKeyBit(0)
#define isBlended hasKeyBit(1)
#define isPicking hasKeyBit(15)
#define hasCustomBit(n) hasKeyBit(16 + (n))

// The engine adds to the key which kinds of light the view has.
#define VIEW_MAY_HAVE(feature) hasKeyBit(8 + (feature))
#include <engine/lighting.glsl>

// The renderer tells by this block's name that the material's shadows must not be cached.
#ifdef VERTEX_FUNCTION
#define Materials MovingMaterials
#endif

layout(set = 1, binding = 0, scalar) readonly buffer Materials { Material materials[]; };
#define material materials[materialRow]

#ifdef PROFILE_bindless
#extension GL_EXT_nonuniform_qualifier : require
layout(set = 2, binding = 0) uniform sampler2D allTextures[];
layout(set = 2, binding = 1) uniform samplerCube allCubes[];
#define TEXTURE_SLOT(number, field)
#define CUBE_SLOT(number, field)
#define textureOf(field) allTextures[nonuniformEXT(slotOf(material.field))]
#define cubeOf(field) allCubes[nonuniformEXT(material.field)]
#else
#define TEXTURE_SLOT(number, field) layout(set = 2, binding = number) uniform sampler2D bound_##field;
#define CUBE_SLOT(number, field) layout(set = 2, binding = number) uniform samplerCube bound_##field;
#define textureOf(field) bound_##field
#define cubeOf(field) bound_##field
#endif

// The vertex at a pixel, in the world. On a back face its normal is turned to the viewer.
#define Fragment Vertex

void surface(Fragment fragment, inout Surface result);
void vertex(inout Vertex v);

#ifdef STAGE_vert
layout(location = 0) out Vertex passed;
layout(location = 7) flat out uvec2 passedRows;
invariant gl_Position;
#define materialRow objects[objectSlot].materialIndex

// surface() is compiled in this stage too, though never called, so what only fragments have needs stand-ins.
#define discard {}
#define dFdx(value) (value)
#define dFdy(value) (value)
#define fwidth(value) (value)
#define gl_FragCoord vec4(0)
#define gl_FrontFacing true

void main()
{
    Vertex v = loadVertex();
#ifdef VERTEX_FUNCTION
    vertex(v);
#endif
    v = toWorld(v);
    gl_Position = view.worldToClip * vec4(v.position, 1);
    gl_PointSize = 1;
#ifdef PASS_depth
    if (!isCutout)
        return;
#endif
    passed = v;
    passedRows = uvec2(objectSlot, materialRow);
}
#else
layout(location = 0) in Vertex passed;
layout(location = 7) flat in uvec2 passedRows;
#define objectSlot passedRows.x
#define materialRow passedRows.y
#ifdef PASS_forward
layout(location = 0) out vec4 finalColor;
#endif

void main()
{
    Fragment fragment = passed;
    float side = gl_FrontFacing ? 1 : -1;

    // Lines and points may have no normals.
    fragment.normal = fragment.normal == vec3(0) ? towardsCamera(fragment.position) : unit(fragment.normal) * side;
    fragment.tangent *= side;
    Surface result = whitePlastic(fragment.normal);
    surface(fragment, result);
    if (isCutout && result.color.a < result.alphaCutoff)
        discard;

#ifdef PASS_forward
    float alpha = isBlended ? clamp(result.color.a, 0, 1) : 1;
    if (isPicking)
    {
        if (alpha < 1.0 / 255)
            discard;
        finalColor = vec4(fragment.position, objectSlot + 1);
        return;
    }
#ifdef UNLIT
    // At an edge, MSAA can extrapolate a colour below zero.
    finalColor = vec4(clamp(result.color.rgb, 0, 65504), alpha);
#else
    finalColor = vec4(shade(result, fragment.position, fragment.normal), alpha);
#endif
#endif
}
#endif

#endif
