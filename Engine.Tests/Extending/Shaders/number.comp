#version 460
#include <engine/compute.glsl>

layout(local_size_x = 4) in;
layout(set = 0, binding = 0) buffer Numbers { uint numbers[]; };
layout(push_constant) uniform Constants { uint count; };

// It adds, so that a thread that runs twice shows.
void main()
{
    if (threadIndex() < count)
        atomicAdd(numbers[threadIndex()], threadIndex() + 1);
}
