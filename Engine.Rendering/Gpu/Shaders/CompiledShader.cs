using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>SPIR-V, and what it expects to be given.</summary>
/// <param name="Bindings">Only those that the code uses.</param>
/// <param name="Structs">The fields of each struct that has a layout in memory, by the struct's name.</param>
internal sealed record CompiledShader(
    string Name,
    byte[] Code,
    VkShaderStageFlags Stage,
    string EntryPoint,
    int WorkgroupWidth,
    bool ReadsPushConstants,
    ShaderBinding[] Bindings,
    Dictionary<string, ShaderField[]> Structs);

/// <param name="Count">1, or 0 for an array of no fixed length.</param>
/// <param name="Shape">For textures: the kind of sampler.</param>
internal sealed record ShaderBinding(
    string Name, int Set, int Index, VkDescriptorType Type, int Count, bool IsWritten, TextureShape Shape, bool IsMultisampled);

/// <param name="Type">As GLSL spells it.</param>
internal readonly record struct ShaderField(string Name, string Type, int Offset);
