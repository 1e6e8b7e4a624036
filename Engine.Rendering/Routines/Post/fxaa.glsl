// After Timothy Lottes's FXAA: finds the edge through a pixel, follows it to its nearer end, and from that tells how much of the pixel
// the other side covers.

// Roughly as it will be seen, so that light beyond the display's range does not swamp the edges beside it.
float brightness(vec3 light)
{
    return sqrt(clamp(dot(light, vec3(0.299, 0.587, 0.114)), 0, 1));
}

#define brightnessAt(x, y) brightness(textureLodOffset(picture, uv, 0, ivec2(x, y)).rgb)

// Gives the share of a neighbour to blend in, and where that neighbour is.
float edgeBlend(sampler2D picture, vec2 uv, vec3 light, out vec2 neighbour)
{
    float middle = brightness(light);
    vec4 sides = vec4(brightnessAt(-1, 0), brightnessAt(1, 0), brightnessAt(0, -1), brightnessAt(0, 1));
    float most = max(middle, max(max(sides.x, sides.y), max(sides.z, sides.w)));
    float contrast = most - min(middle, min(min(sides.x, sides.y), min(sides.z, sides.w)));
    neighbour = uv;
    if (contrast < max(0.04, most / 8))
        return 0;

    vec4 corners = vec4(brightnessAt(-1, -1), brightnessAt(1, -1), brightnessAt(-1, 1), brightnessAt(1, 1));
    vec3 curveY = vec3(corners.xy + corners.zw - 2 * sides.xy, 2 * (sides.z + sides.w - 2 * middle));
    vec3 curveX = vec3(corners.xz + corners.yw - 2 * sides.zw, 2 * (sides.x + sides.y - 2 * middle));
    bool runsAcross = dot(abs(curveY), vec3(1)) >= dot(abs(curveX), vec3(1));

    vec2 texel = 1.0 / textureSize(picture, 0), steps = (runsAcross ? sides.zw : sides.xy) - middle;
    vec2 along = runsAcross ? vec2(texel.x, 0) : vec2(0, texel.y);
    bool isBefore = abs(steps.x) > abs(steps.y);
    float jump = isBefore ? steps.x : steps.y;
    neighbour = uv + (texel - along) * (isBefore ? -1 : 1);

    // On the edge, a sample is the mean of its two sides until the edge ends.
    vec2 onEdge = (uv + neighbour) / 2, reach = vec2(0), ends = vec2(0);
    bvec2 goesOn = bvec2(true);
    for (int i = 0; i < 6 && any(goesOn); i++)
    {
        reach += vec2(goesOn) * max(i, 1);
        ends = vec2(brightness(textureLod(picture, onEdge - along * reach.x, 0).rgb),
            brightness(textureLod(picture, onEdge + along * reach.y, 0).rgb));
        ends -= sqrt((middle * middle + (middle + jump) * (middle + jump)) / 2);
        goesOn = lessThan(abs(ends), vec2(abs(jump) / 4));
    }

    bool otherSideCutsIn = (reach.x < reach.y ? ends.x : ends.y) * jump > 0;
    float covered = otherSideCutsIn ? 0.5 - (min(reach.x, reach.y) - 0.5) / (reach.x + reach.y - 1) : 0;

    // A detail smaller than a pixel has no edge to follow, so it is blended by how much it stands out.
    float standsOut = smoothstep(0, 1, abs(dot(2 * sides + corners, vec4(1)) / 12 - middle) / contrast);
    return max(covered, 0.5 * standsOut * standsOut);
}
