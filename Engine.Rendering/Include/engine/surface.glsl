// A point of a surface, and how it reflects: the glTF specification's model, with its specular and clearcoat extensions.
#ifndef ENGINE_SURFACE
#define ENGINE_SURFACE

const float PI = 3.14159265;

// Colours are linear, and normals are unit vectors in the world.
struct Surface
{
    vec4 color;
    vec3 normal;
    float metallic;
    float roughness;
    vec3 emissive;
    float occlusion;   // The share of the sky's light that reaches it.
    float alphaCutoff; // For cut-outs.
    vec3 reflectance;  // What a dielectric reflects head on,
    float specular;    // and a factor for all that it reflects.
    float clearcoat;
    float clearcoatRoughness;
    vec3 clearcoatNormal;
};

Surface whitePlastic(vec3 normal)
{
    return Surface(vec4(1), normal, 0, 0.5, vec3(0), 1, 0.5, vec3(0.04), 1, 0, 0, normal);
}

float largest(vec3 color)
{
    return max(color.r, max(color.g, color.b));
}

// Schlick's weight: 0 head on and 1 edge on.
float grazing(float cosine)
{
    float away = clamp(1 - cosine, 0, 1);
    return away * away * away * away * away;
}

// The density of GGX microfacets. Its argument alpha is the roughness squared.
float facetDensity(float nh, float alpha)
{
    float slope = nh * nh * (alpha * alpha - 1) + 1;
    return alpha * alpha / (PI * slope * slope);
}

// Smith's height-correlated masking, divided by 4 nl nv.
float facetVisibility(float nl, float nv, float alpha)
{
    float a2 = alpha * alpha;
    return 0.5 / (nl * sqrt(a2 + (1 - a2) * nv * nv) + nv * sqrt(a2 + (1 - a2) * nl * nl));
}

// The highlight before Fresnel, times the cosine of the light's angle.
float highlight(vec3 normal, float roughness, vec3 toEye, vec3 toLight, vec3 halfway)
{
    // A perfect mirror would reflect a point light in no pixel at all.
    float alpha = max(roughness * roughness, 0.004), nl = max(dot(normal, toLight), 0);
    return facetDensity(clamp(dot(normal, halfway), 0, 1), alpha) * facetVisibility(nl, max(abs(dot(normal, toEye)), 1e-4), alpha) * nl;
}

// The share of what the eye sees that the varnish reflects. The rest comes from under it.
float coatShare(Surface surface, vec3 toEye)
{
    return surface.clearcoat > 0 ? surface.clearcoat * mix(0.04, 1, grazing(abs(dot(surface.clearcoatNormal, toEye)))) : 0;
}

// The nits that reach the eye for each lux from one direction.
vec3 reflectedShare(Surface surface, vec3 toEye, vec3 toLight)
{
    vec3 halfway = (toEye + toLight) * inversesqrt(max(dot(toEye + toLight, toEye + toLight), 1e-12));
    float edge = grazing(dot(toEye, halfway));
    float shine = highlight(surface.normal, surface.roughness, toEye, toLight, halfway);
    vec3 fresnel = surface.specular * mix(surface.reflectance, vec3(1), edge);
    vec3 dielectric = (1 - largest(fresnel)) * surface.color.rgb / PI * max(dot(surface.normal, toLight), 0) + fresnel * shine;
    vec3 share = mix(dielectric, mix(surface.color.rgb, vec3(1), edge) * shine, surface.metallic);
    if (surface.clearcoat > 0)
    {
        float coat = highlight(surface.clearcoatNormal, surface.clearcoatRoughness, toEye, toLight, halfway);
        share = mix(share, vec3(coat), coatShare(surface, toEye));
    }

    return share;
}

#endif
