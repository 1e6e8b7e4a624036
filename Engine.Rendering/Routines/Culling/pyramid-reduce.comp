#version 460
#include "pyramid-level.glsl"

float depthAt(ivec2 position)
{
    return pyramid[firstBelow + position.y * countBelow.x + position.x];
}
