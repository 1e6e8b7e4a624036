// What the simulation and the drawing share. Each buffer is a pool view, reached by its device address.
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require
#extension GL_EXT_scalar_block_layout : require

const float LIFE = 3;

struct Particle
{
    vec3 position;
    float age; // In seconds; negative until it is born.
    vec3 velocity;
    uint seed;
};

layout(buffer_reference, buffer_reference_align = 4, scalar) ACCESS buffer Particles { Particle at[]; };
layout(buffer_reference, buffer_reference_align = 4, scalar) ACCESS buffer Indices { uint at[]; };

layout(push_constant, scalar) uniform Constants
{
    uvec2 particles;
    uvec2 living;
    uvec2 draw;
    uint count;
    float seconds;
} constants;
