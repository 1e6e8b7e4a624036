using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>
/// The fixed state of a raster pipeline. It names no formats, sample count or resource layout: those are taken from the pass and
/// the shaders, so one description serves every target.
/// </summary>
/// <param name="Vertex">The vertex shader.</param>
/// <param name="Fragment">The fragment shader, or null to write depth alone.</param>
public readonly record struct PipelineDescription(Shader Vertex, Shader? Fragment)
{
    /// <summary>How a fragment's colour joins what is there.</summary>
    public BlendMode Blend { get; init; }

    /// <summary>What is done with the pass's depth attachment, if it has one.</summary>
    public DepthMode Depth { get; init; }

    /// <summary>Which triangles are dropped. Front faces are counter-clockwise.</summary>
    public CullMode Cull { get; init; }

    /// <summary>What the vertices form.</summary>
    public Topology Topology { get; init; }

    /// <summary>
    /// Clamps depth at the near and far planes instead of clipping, so that shadow casters before the near plane still count.
    /// </summary>
    public bool ClampsDepth { get; init; }

    /// <summary>The layout of the vertex buffer; null where the shader fetches its own vertices. Compared by reference.</summary>
    public VertexLayout? VertexLayout { get; init; }

    /// <summary>Given to the shaders as the <c>uint</c> specialisation constants 0 (the low half) and 1.</summary>
    public ulong Constant { get; init; }
}

/// <summary>How a fragment's colour joins what is there.</summary>
public enum BlendMode
{
    /// <summary>It replaces it.</summary>
    Opaque,

    /// <summary>It covers it by its alpha.</summary>
    Alpha,

    /// <summary>It is added as it is.</summary>
    Additive,
}

/// <summary>What a pipeline does with depth, which is reversed: greater is nearer.</summary>
public enum DepthMode
{
    /// <summary>Neither tests nor writes.</summary>
    Off,

    /// <summary>Draws what is at least as near as the stored depth.</summary>
    Test,

    /// <summary>Tests, and stores the depth of what it draws.</summary>
    TestAndWrite,
}

/// <summary>Which triangles are dropped.</summary>
public enum CullMode
{
    /// <summary>Both sides are drawn.</summary>
    None = (int)VkCullModeFlags.None,

    /// <summary>Those that face the camera.</summary>
    Front = (int)VkCullModeFlags.Front,

    /// <summary>Those that face away.</summary>
    Back = (int)VkCullModeFlags.Back,
}

/// <summary>The type of one vertex input.</summary>
public enum VertexFormat
{
    /// <summary>Two floats.</summary>
    Vector2,

    /// <summary>Three floats.</summary>
    Vector3,

    /// <summary>Four floats.</summary>
    Vector4,

    /// <summary>Four bytes, read as 0 to 1.</summary>
    Bytes4,
}

/// <summary>The inputs of a vertex, tightly packed, at locations 0, 1 and so on.</summary>
public sealed class VertexLayout
{
    /// <summary>Makes a layout; keep it, since pipelines are cached by its identity.</summary>
    public VertexLayout(params ReadOnlySpan<VertexFormat> inputs)
    {
        Inputs = new VkVertexInputAttributeDescription[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            var (format, size) = inputs[i] switch
            {
                VertexFormat.Vector2 => (VkFormat.R32G32Sfloat, 8u),
                VertexFormat.Vector3 => (VkFormat.R32G32B32Sfloat, 12u),
                VertexFormat.Vector4 => (VkFormat.R32G32B32A32Sfloat, 16u),
                _ => (VkFormat.R8G8B8A8Unorm, 4u),
            };
            Inputs[i] = new VkVertexInputAttributeDescription { location = (uint)i, format = format, offset = Stride };
            Stride += size;
        }
    }

    internal VkVertexInputAttributeDescription[] Inputs { get; }

    internal uint Stride { get; }
}
