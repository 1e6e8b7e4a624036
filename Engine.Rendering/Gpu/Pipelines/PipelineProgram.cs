using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>What a pipeline must be built for besides its description.</summary>
/// <param name="TextureArrays">The layout of the bindless arrays, which changes as they grow.</param>
internal readonly record struct PipelineTarget(
    PixelFormat Color, PixelFormat SecondColor, PixelFormat ThirdColor, PixelFormat Depth, int Samples,
    ResourceLayout? TextureArrays = null);

internal sealed record PipelineVariant(PipelineTarget Target, VkPipeline Native, VkPipelineLayout Layout);

/// <summary>One version of a pipeline's shaders, with the Vulkan pipelines built from it.</summary>
internal sealed class PipelineProgram : DeviceResource
{
    /// <summary>The least that a device may offer.</summary>
    public const int MaxSets = 4;

    private readonly Lock _lock = new();
    private PipelineVariant[] _variants = [];

    public PipelineProgram(GraphicsDevice device, in PipelineDescription description, CompiledShader[] stages, bool isCompute)
        : base(device, string.Join(" + ", stages.Select(stage => stage.Name).Distinct()))
    {
        (Description, Stages, IsCompute) = (description, stages, isCompute);
        for (var i = 0; i < stages.Length; i++)
        {
            var expected = isCompute ? VkShaderStageFlags.Compute : i == 0 ? VkShaderStageFlags.Vertex : VkShaderStageFlags.Fragment;
            if (stages[i].Stage != expected)
                throw new ShaderException($"{stages[i].Name} is a {stages[i].Stage} shader, where a {expected} shader is needed.");
        }
        var bindings = stages.SelectMany(stage => stage.Bindings).GroupBy(binding => (binding.Set, binding.Index)).Select(Merge).ToList();
        CheckCounts(bindings);
        Sets = [.. Enumerable.Range(0, MaxSets).Select(set => bindings.Where(b => b.Set == set).OrderBy(b => b.Index).ToArray())];
        Layouts = [.. Sets.Select(set => set.Any(binding => binding.Count == 0)
            ? null
            : device.ResourceSets.GetLayout([.. set.Select(binding => new LayoutSlot(binding.Index, binding.Type))]))];
        ReadsPushConstants = stages.Any(stage => stage.ReadsPushConstants);
        TextureArraySet = Array.IndexOf(Layouts, null);
        device.Queue.Register(this);
    }

    public PipelineDescription Description { get; }

    public CompiledShader[] Stages { get; }

    public bool IsCompute { get; }

    public bool ReadsPushConstants { get; }

    /// <summary>The bindings that the shaders use, for each set.</summary>
    public ShaderBinding[][] Sets { get; }

    /// <summary>Null for the set that holds the bindless arrays.</summary>
    public ResourceLayout?[] Layouts { get; }

    /// <summary>The set that holds the bindless arrays, or -1.</summary>
    public int TextureArraySet { get; }

    /// <summary>Whether a pass has given it all that it asks for.</summary>
    public bool HasWorked { get; set; }

    public PipelineVariant Resolve(in PipelineTarget target)
    {
        lock (_lock)
        {
            foreach (var known in _variants)
            {
                if (known.Target == target)
                    return known;
            }
            var variant = PipelineBuilder.Build(this, target);
            _variants = [.. _variants, variant];
            return variant;
        }
    }

    /// <summary>The same pipeline with other code, ready for every target that this one has met; or this one, if that cannot be.</summary>
    public PipelineProgram Rebuilt(CompiledShader[] stages)
    {
        if (stages.Zip(Stages).All(pair => pair.First.Code.AsSpan().SequenceEqual(pair.Second.Code)))
            return this;
        PipelineProgram? fresh = null;
        try
        {
            fresh = new PipelineProgram(Device, Description, stages, IsCompute);
            foreach (var variant in Volatile.Read(ref _variants))
            {
                if (fresh.TextureArraySet == TextureArraySet)
                    fresh.Resolve(variant.Target);
            }
            return fresh;
        }
        catch (GraphicsException broken)
        {
            fresh?.Dispose();
            Device.Logger.Fail($"{broken.Message} The last good version of {Name} stays in use.");
            return this;
        }
    }

    internal override void Destroy()
    {
        foreach (var variant in _variants)
        {
            Device.Api.vkDestroyPipeline(variant.Native);
            Device.Api.vkDestroyPipelineLayout(variant.Layout);
        }
    }

    private void CheckCounts(List<ShaderBinding> bindings)
    {
        foreach (var (type, limit) in Device.Limits.MaxBindings)
        {
            var count = bindings.Where(binding => binding.Type == type).Sum(binding => binding.Count);
            var unit = type == VkDescriptorType.CombinedImageSampler ? "textures" : $"{type} bindings";
            if (count > limit)
                throw new LimitExceededException($"On {Device.Name}, {Name}", count, limit, unit);
        }
    }

    private ShaderBinding Merge(IEnumerable<ShaderBinding> uses)
    {
        var first = uses.First();
        if (first.Set >= MaxSets || first.Index >= BindingState.MaxBindings)
            throw new ShaderException(
                $"{Name}: \"{first.Name}\" is past the limit of {MaxSets} sets of {BindingState.MaxBindings} bindings.");
        if (uses.FirstOrDefault(use => use.Type != first.Type) is { } other)
            throw new ShaderException(
                $"{Name}: \"{first.Name}\" and \"{other.Name}\" differ in kind, yet share set {first.Set}, binding {first.Index}.");
        if (first.Count == 0 && Device.Profile != RenderProfile.Bindless)
            throw new ShaderException($"{Name}: \"{first.Name}\" is an array of textures, which needs the Bindless profile.");
        return first with { IsWritten = uses.Any(use => use.IsWritten) };
    }
}
