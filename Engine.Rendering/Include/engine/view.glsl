// The view that is being drawn: View.Uniforms, at set 0, binding 0.
#ifndef ENGINE_VIEW
#define ENGINE_VIEW
#extension GL_EXT_scalar_block_layout : require

layout(set = 0, binding = 0, scalar) uniform ViewUniforms
{
    mat4 worldToClip;
    mat4 worldToView;
    mat4 clipToView;
    vec4 planes[6];      // They face inwards. One that the view lacks is (0, 0, 0, 1).
    vec3 position;
    float time;          // Renderer.Time, in seconds.
    vec3 forward;
    float exposure;
    vec2 size;           // In pixels.
    float pixelsPerUnit; // At a distance of 1, or at any distance if the view is orthographic.
    bool isPerspective;
} view;

// The unit vector from a point in the world towards the camera.
vec3 towardsCamera(vec3 position)
{
    return normalize(mix(-view.forward, view.position - position, bvec3(view.isPerspective)));
}

#endif
