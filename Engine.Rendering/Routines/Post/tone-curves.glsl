// The values of ToneCurve. Each takes linear light, and gives linear light from 0 to 1.
const uint NEUTRAL = 1, ACES = 2, AGX = 3;

// The equations of the Khronos PBR Neutral specification.
vec3 neutral(vec3 c)
{
    const float FRESNEL = 0.04, KNEE = 0.8 - FRESNEL, DESATURATION = 0.15;
    float least = min(c.r, min(c.g, c.b));
    c -= least <= 2 * FRESNEL ? least - least * least / (4 * FRESNEL) : FRESNEL;
    float peak = max(c.r, max(c.g, c.b));
    if (peak <= KNEE)
        return c;
    float compressed = 1 - (1 - KNEE) * (1 - KNEE) / (peak + 1 - 2 * KNEE);
    return mix(vec3(compressed), c * compressed / peak, 1 / (DESATURATION * (peak - compressed) + 1));
}

// Stephen Hill's rational fit to the ACES reference and sRGB output transforms, with the gain that keeps middle grey near its place.
vec3 aces(vec3 c)
{
    const mat3 INTO = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 OUT_OF = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    c = INTO * c / 0.6;
    return OUT_OF * ((c * (c + 0.0245786) - 0.000090537) / (c * (0.983729 * c + 0.432951) + 0.238081));
}

// Troy Sobotka's AgX: primaries are drawn towards white, 16.5 stops go through a sigmoid, and the display's gamma is undone.
vec3 agx(vec3 c)
{
    const mat3 INSET = mat3(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
    const float GREY = 10 / 16.5;
    vec3 x = clamp(log2(max(INSET * c, 1e-9) / 0.18) / 16.5 + GREY, 0, 1);

    // The sigmoid passes middle grey at 0.5 with a slope of 2, and bends to reach 0 and 1 with powers of 3 and 3.25.
    bvec3 isBright = greaterThan(x, vec3(GREY));
    vec3 power = mix(vec3(3), vec3(3.25), isBright), run = 2 * mix(vec3(GREY), vec3(1 - GREY), isBright), line = 2 * (x - GREY);
    vec3 bend = pow(vec3(2), power) - pow(run, -power);
    vec3 shown = 0.5 + line / pow(1 + bend * pow(abs(line) + 1e-9, power), 1 / power);
    return pow(max(inverse(INSET) * shown, 1e-9), vec3(2.2));
}

vec3 applyCurve(uint curve, vec3 light)
{
    light = clamp(light, 0, 65504);
    return curve == NEUTRAL ? neutral(light) : curve == ACES ? aces(light) : curve == AGX ? agx(light) : light;
}
