#version 460

struct Material
{
    vec3 direction;
    uint cube;
};

#define UNLIT
#include <engine/material.glsl>

CUBE_SLOT(0, cube)

void surface(Fragment fragment, inout Surface result)
{
    result.color = texture(cubeOf(cube), material.direction);
}
