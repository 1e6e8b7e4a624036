// For compute shaders that CommandList.DispatchThreads runs.
#ifndef ENGINE_COMPUTE
#define ENGINE_COMPUTE

// The thread's number. A macro, since the workgroup's size must be declared before it is read.
#define threadIndex() (gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)

#endif
