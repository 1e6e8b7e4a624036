#version 460
#include <engine/compute.glsl>

layout(local_size_x = 64) in;

layout(set = 0, binding = 0) readonly buffer Staged { uint staged[]; };
layout(set = 0, binding = 1) writeonly buffer Destination { uint destination[]; };
layout(push_constant) uniform Parameters { uint firstWord, rowCount, rowWords; };

// One thread a word. The staged rows lie side by side, and their numbers after them.
void main()
{
    uint i = threadIndex(), row = i / rowWords;
    if (row < rowCount)
        destination[staged[firstWord + rowCount * rowWords + row] * rowWords + i % rowWords] = staged[firstWord + i];
}
