#version 460

layout(set = 0, binding = 0) uniform sampler2D source;
layout(location = 0) out vec4 average;

// Where a side is odd, a texel covers parts of three source texels, and each counts by the part that is covered.
void main()
{
    ivec2 size = textureSize(source, 0);
    vec2 span = vec2(size) / vec2(max(size / 2, 1));
    vec2 start = floor(gl_FragCoord.xy) * span;
    vec4 sum = vec4(0);
    for (int y = 0; y < 3; y++)
    {
        for (int x = 0; x < 3; x++)
        {
            ivec2 texel = ivec2(gl_FragCoord.xy) * 2 + ivec2(x, y);
            vec2 covered = max(min(vec2(texel + 1), start + span) - max(vec2(texel), start), 0);
            // Not a product with zero, which is NaN for an infinite texel.
            float share = covered.x * covered.y;
            sum += mix(vec4(0), texelFetch(source, min(texel, size - 1), 0) * share, bvec4(share > 0));
        }
    }
    average = sum / (span.x * span.y);
}
