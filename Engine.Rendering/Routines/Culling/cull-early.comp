#version 460
#include "counting.glsl"

layout(set = 0, binding = 10, scalar) readonly buffer History { uint wasVisible[]; };

bool isWanted(uint slot, inout Choice choice)
{
    if (wasVisible[slot] != 0)
        choice = choose(objects[slot]);
    return isDrawn(choice);
}
