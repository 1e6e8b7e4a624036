// The first step of culling, with one thread an object: chooses its draw, if any, and takes a number in it.
#include "culling.glsl"

layout(set = 0, binding = 9, scalar) writeonly buffer Choices { uvec2 choices[]; };

// Each kind of culling has its own. The choice starts as IGNORED, and only its verdict counts in the statistics.
bool isWanted(uint slot, inout Choice choice);

void main()
{
    uint slot = threadIndex();
    if (slot >= culling.objectCount)
        return;

    Choice choice = Choice(IGNORED, 0, vec4(0));
    uvec2 place = uvec2(ABSENT);
    if (isWanted(slot, choice))
    {
        Batch batch = batches[objects[slot].batch & ~MIRRORED_BIT];
        uint draw = groups[batch.group].firstDraw + batch.firstDraw + choice.level;
        place = uvec2(draw | choice.level << LEVEL_SHIFT, atomicAdd(draws[draw].instanceCount, 1));
    }

    choices[slot] = place;
    if (choice.verdict < IGNORED * uint(culling.isMain))
        atomicAdd(verdicts[choice.verdict], 1);
}
