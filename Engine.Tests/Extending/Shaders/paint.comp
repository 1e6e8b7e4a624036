#version 460

layout(local_size_x = 1) in;
layout(set = 0, binding = 0, rgba8) writeonly uniform image2D canvas;
layout(set = 0, binding = 1) readonly buffer Paint { vec4 paint; };

void main()
{
    imageStore(canvas, ivec2(gl_GlobalInvocationID.xy), paint);
}
