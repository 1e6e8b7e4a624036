#version 460
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_buffer_reference_uvec2 : require

// One instance for each island: a tick on a strip along the bottom of the picture.
layout(buffer_reference, std430, buffer_reference_align = 4) readonly buffer States { uint states[]; };
layout(push_constant) uniform Map { uvec2 address; uint count; };
layout(location = 0) out vec3 tint;

const vec2 CORNERS[] = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 0, 1 }, { 1, 0 }, { 1, 1 } };
const vec3 TINTS[] = { { 0.02, 0.03, 0.06 }, { 1, 0.1, 0.05 }, { 0.1, 0.35, 0.9 }, { 0.2, 0.9, 0.2 } };

void main()
{
    vec2 corner = CORNERS[gl_VertexIndex];
    gl_Position = vec4(mix(-0.95, 0.95, (gl_InstanceIndex + corner.x) / count), mix(0.92, 0.96, corner.y), 0, 1);
    tint = TINTS[States(address).states[gl_InstanceIndex]];
}
