#version 460

layout(set = 0, binding = 0) uniform sampler2DMS depth;

void main()
{
    float nearest = 0;
    for (int i = 0; i < 4; i++)
        nearest = max(nearest, texelFetch(depth, ivec2(gl_FragCoord.xy), i).r);
    gl_FragDepth = nearest;
}
