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

// Where a fragment lies in the image of one of the material's MappedTexture fields.
#define uvOf(field, fragment) (material.field.transform * vec3(material.field.texCoordSet == 0 ? (fragment).uv : (fragment).secondUv, 1))

#endif
