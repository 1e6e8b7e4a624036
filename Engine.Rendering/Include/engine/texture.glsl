// For materials that have MappedTexture fields. Include it before struct Material.
#ifndef ENGINE_TEXTURE
#define ENGINE_TEXTURE

struct MappedTexture
{
    uint slot;
    mat3x2 transform;
    uint texCoordSet;
};

uint slotOf(uint slot) { return slot; }
uint slotOf(MappedTexture mapped) { return mapped.slot; }

// A fragment's place in an image, and how that changes from one pixel to the next.
struct Footprint
{
    vec2 uv, dx, dy;
};

// The derivatives are taken before the transform: at a triangle's edge, some drivers give the pixels outside it no material data.
Footprint mapFootprint(MappedTexture mapped, vec4 bothUvs, vec4 dx, vec4 dy)
{
    bool isFirst = mapped.texCoordSet == 0;
    return Footprint(mapped.transform * vec3(isFirst ? bothUvs.xy : bothUvs.zw, 1),
        mapped.transform * vec3(isFirst ? dx.xy : dx.zw, 0), mapped.transform * vec3(isFirst ? dy.xy : dy.zw, 0));
}

#define BOTH_UVS(fragment) vec4((fragment).uv, (fragment).secondUv)
#define footprintOf(field, fragment) mapFootprint(material.field, BOTH_UVS(fragment), dFdx(BOTH_UVS(fragment)), dFdy(BOTH_UVS(fragment)))

// Samples one of the material's MappedTexture fields.
#define sampleOf(field, fragment) \
    textureGrad(textureOf(field), footprintOf(field, fragment).uv, footprintOf(field, fragment).dx, footprintOf(field, fragment).dy)

#endif
