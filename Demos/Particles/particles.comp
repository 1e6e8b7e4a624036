#version 460
#define ACCESS
#include "particles.glsl"
#include <engine/compute.glsl>

layout(local_size_x = 64) in;
layout(buffer_reference, buffer_reference_align = 4, scalar) buffer Draw { uint vertexCount, instanceCount; };

float random(inout uint seed)
{
    seed = seed * 0x2C9277B5u + 0xAC564B05u;
    return (((seed ^ seed >> 16) * 0x9E3779B1u) >> 8) / 16777216.0;
}

void launch(inout Particle p, uint jet)
{
    float angle = 6.2832 * jet / 6 + 0.16 * random(p.seed), spread = 1.9 + 0.5 * random(p.seed);
    p.position = vec3(0, 0.7, 0);
    p.velocity = vec3(cos(angle) * spread, 7.2 + 0.9 * random(p.seed), sin(angle) * spread);
}

void main()
{
    uint i = threadIndex();
    if (i >= constants.count)
        return;

    Particle p = Particles(constants.particles).at[i];
    int steps = int(ceil(constants.seconds * 50));
    for (int n = 0; n < steps; n++)
    {
        float delta = constants.seconds / steps;
        if (p.age <= 0)
            launch(p, i % 6);
        p.age += delta;
        vec3 swirl = 0.9 * vec3(-p.position.z, 0, p.position.x);
        p.velocity += (vec3(0, -9.8, 0) + swirl - 0.25 * p.velocity) * delta;
        p.position += p.velocity * delta;
        if (p.position.y < 0.03)
        {
            p.position.y = 0.03;
            p.velocity = p.velocity * vec3(0.4, -0.2 - 0.25 * random(p.seed), 0.4) + vec3(random(p.seed) - 0.5, 0, random(p.seed) - 0.5);
        }
        if (p.age > LIFE)
            p.age = -random(p.seed);
    }
    Particles(constants.particles).at[i] = p;

    // The CPU never learns how many are alive.
    Draw draw = Draw(constants.draw);
    if (p.age > 0)
        Indices(constants.living).at[atomicAdd(draw.instanceCount, 1)] = i;
}
