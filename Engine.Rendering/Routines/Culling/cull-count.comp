#version 460
#include "culling.glsl"

layout(set = 0, binding = 9, scalar) writeonly buffer Choices { uvec2 choices[]; };

// One thread an object: chooses its draw, if any, and takes a number in it.
void main()
{
    uint slot = threadIndex();
    if (slot >= culling.objectCount)
        return;
    Object object = objects[slot];
    uint level = chooseLevel(object);
    uvec2 choice = uvec2(ABSENT);
    if (level != ABSENT)
    {
        Batch batch = batches[object.batch & ~MIRRORED_BIT];
        uint draw = groups[batch.group].firstDraw + batch.firstDraw + level;
        choice = uvec2(draw | level << LEVEL_SHIFT, atomicAdd(draws[draw].instanceCount, 1));
    }
    choices[slot] = choice;
}
