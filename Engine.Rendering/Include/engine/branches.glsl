// Where a branch or a loop hangs on uniforms alone, lavapipe 22 may compile the shader again for every draw, and never free it.
// So the engine's shaders choose with mix, and take their counts through this. It is not for users.
#ifndef ENGINE_BRANCHES
#define ENGINE_BRANCHES

// The count as it is, though the compiler cannot tell: no sum gives this one NaN.
uint disguised(uint count, float anythingVarying)
{
    return count * uint(floatBitsToUint(anythingVarying) != 0x7FFFFFFEu);
}

#endif
