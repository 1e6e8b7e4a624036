// Conversions between linear light and sRGB.
#ifndef ENGINE_COLOR
#define ENGINE_COLOR

vec3 linearToSrgb(vec3 color)
{
    return mix(12.92 * color, 1.055 * pow(max(color, 0), vec3(1 / 2.4)) - 0.055, greaterThan(color, vec3(0.0031308)));
}

vec3 srgbToLinear(vec3 color)
{
    return mix(color / 12.92, pow((max(color, 0) + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045)));
}

#endif
