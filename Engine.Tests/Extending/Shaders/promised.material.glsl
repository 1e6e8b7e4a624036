// Uses each name that the manual promises to materials, so that the build fails if one goes or changes its type. Never remove one.
#version 460
#include <engine/color.glsl>
#include <engine/texture.glsl>

struct Material
{
    uint plain;
    uint cube;
    MappedTexture mapped;
};

#define VERTEX_FUNCTION
#include <engine/material.glsl>

TEXTURE_SLOT(0, plain)
CUBE_SLOT(1, cube)
TEXTURE_SLOT(2, mapped)

void vertex(inout Vertex v)
{
    mat4 matrices = view.worldToClip * view.worldToView * view.clipToView;
    v.position += view.position + view.forward + objectPosition + towardsCamera(v.position);
    v.normal *= view.isPerspective ? view.time * PI : view.exposure * view.pixelsPerUnit;
    v.tangent = matrices * view.planes[5];
    v.uv = v.secondUv * view.size;
    v.color = v.custom * objectData;
}

void surface(Fragment fragment, inout Surface result)
{
    result = whitePlastic(fragment.normal);
    result.color = texture(textureOf(plain), fragment.uv) * texture(cubeOf(cube), fragment.position) * sampleOf(mapped, fragment);
    result.normal = result.clearcoatNormal = linearToSrgb(fragment.tangent.xyz);
    result.emissive = result.reflectance = srgbToLinear(shade(result, fragment.position, fragment.normal));
    result.metallic = result.roughness = result.occlusion = result.alphaCutoff = fragment.secondUv.x;
    result.specular = result.clearcoat = result.clearcoatRoughness = hasCustomBit(47) ? fragment.custom.w : fragment.color.a;
}
