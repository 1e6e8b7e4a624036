#version 460
#include "counting.glsl"

bool isWanted(uint slot, inout Choice choice)
{
    choice = choose(objects[slot]);
    return isDrawn(choice);
}
