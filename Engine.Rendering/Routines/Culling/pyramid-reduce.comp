#version 460
#include "pyramid-level.glsl"

float depthAt(ivec2 position)
{
    return pyramid[firstTile(level - 1) + position.y * tileCount(level - 1).x + position.x];
}
