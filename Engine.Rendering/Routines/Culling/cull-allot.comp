#version 460
#include "culling.glsl"

void countTriangles(uint each, uint instanceCount)
{
    uint high, low;
    umulExtended(each, instanceCount, high, low);
    uint before = atomicAdd(trianglesLow, low);
    high += before + low < before ? 1 : 0;
    if (high > 0)
        atomicAdd(trianglesHigh, high);
}

// One thread a batch: gives each of its draws that has instances a part of the instance list, and its indices.
void main()
{
    if (threadIndex() >= culling.batchCount)
        return;
    Batch batch = batches[threadIndex()];
    for (uint i = 0; i < batch.drawCount; i++)
    {
        uint draw = groups[batch.group].firstDraw + batch.firstDraw + i;
        uint count = draws[draw].instanceCount;
        if (count == 0)
            continue;
        uint level = meshes[batch.mesh].firstLevel + i;
        draws[draw].indexCount = levels[level].indexCount;
        draws[draw].firstIndex = levels[level].indices;
        draws[draw].firstInstance = atomicAdd(draws[culling.drawCount].instanceCount, count);
        countTriangles(levels[level].indexCount / 3 * groups[batch.group].isTriangles, count);
    }
}
