using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Says whether a pass may use a resource as it is about to. It throws if not.</summary>
internal interface IAccessGuard
{
    void Check(DeviceResource resource, in Access wanted);
}

/// <summary>
/// What a command list has been asked to bind. Nothing reaches Vulkan until a draw or dispatch,
/// when the pipeline's own layout picks the bindings that it uses.
/// </summary>
internal sealed unsafe class BindingState(GraphicsDevice device)
{
    public const int MaxBindings = 16;

    private const int AllSets = (1 << PipelineProgram.MaxSets) - 1;

    private readonly Binding[] _bindings = new Binding[PipelineProgram.MaxSets * MaxBindings];
    private readonly Binding[] _used = new Binding[MaxBindings];
    private PipelineVariant? _bound;
    private Pipeline? _pipeline;
    private PipelineProgram? _program;
    private ResourceSet? _textureArrays;
    private (int Index, ResourceSet Set)? _reused;
    private PipelineTarget _target;
    private bool _pipelineChanged;
    private int _changedSets;

    public PipelineProgram Program => _program ?? throw new InvalidOperationException("Call SetPipeline before drawing or dispatching.");

    public IAccessGuard? Guard { get; private set; }

    public bool HasPushConstants { get; set; }

    /// <summary>Forgets everything, so that no pass depends on what an earlier one bound.</summary>
    public void Reset(in PipelineTarget target, IAccessGuard? guard)
    {
        (_target, Guard, _bound, _pipeline, _program, _textureArrays) = (target, guard, null, null, null, null);
        (_reused, HasPushConstants) = (null, false);
        Array.Clear(_bindings);
    }

    public void SetPipeline(Pipeline pipeline)
    {
        var program = pipeline.Program;
        (_pipelineChanged, _pipeline, _program) = (_pipelineChanged || program != _program, pipeline, program);
    }

    public void Set(int set, ReadOnlySpan<Binding> bindings)
    {
        if ((uint)set >= PipelineProgram.MaxSets || bindings.Length > MaxBindings)
            throw new ArgumentOutOfRangeException(
                nameof(set), $"There are {PipelineProgram.MaxSets} sets of at most {MaxBindings} bindings.");
        bindings.CopyTo(_bindings.AsSpan(set * MaxBindings));
        _changedSets |= 1 << set;
        _reused = _reused?.Index == set ? null : _reused;
    }

    /// <summary>
    /// The set that the present pipeline would be given. It may be kept for <see cref="TryReuse"/> while its resources live.
    /// </summary>
    public ResourceSet Resolve(int set) => Resolve(Program, set);

    /// <summary>
    /// Gives the next draw a set with no checks and no look-up. It fails if the set has been freed, or suits another pipeline.
    /// </summary>
    public bool TryReuse(int set, ResourceSet? kept)
    {
        if (kept is null || kept.IsDisposed || kept.Layout != Program.Layouts[set])
            return false;

        kept.LastUsed = device.Queue.Submitted;
        (_reused, _changedSets) = ((set, kept), _changedSets | 1 << set);
        return true;
    }

    public void SetTextureArrays(ResourceSet arrays) =>
        (_pipelineChanged, _textureArrays) = (_pipelineChanged || arrays != _textureArrays, arrays);

    public void Use(DeviceResource resource, in Access access)
    {
        resource.ThrowIfUnusableOn(device);
        Guard?.Check(resource, access);
    }

    public void Flush(VkCommandBuffer commands, bool compute)
    {
        var program = Program;
        if (program.IsCompute != compute)
            throw new InvalidOperationException(
                $"{program.Name} is a {(compute ? "raster pipeline: draw" : "compute pipeline: dispatch")} with it.");
        try
        {
            Bind(commands, program);
        }
        catch (InvalidOperationException fault)
        {
            // An edited shader may ask for something that its pass does not give, which shows only now.
            if (!_pipeline!.TryUndoReload(program, fault.Message))
                throw;
            SetPipeline(_pipeline);
            Bind(commands, Program);
        }
    }

    private void Bind(VkCommandBuffer commands, PipelineProgram program)
    {
        if (program.ReadsPushConstants && !HasPushConstants)
            throw new InvalidOperationException($"{program.Name} reads push constants, and this pass gave none. Call PushConstants first.");

        var point = program.IsCompute ? VkPipelineBindPoint.Compute : VkPipelineBindPoint.Graphics;
        if (_pipelineChanged)
        {
            var arrays = program.TextureArraySet < 0
                ? null
                : _textureArrays?.Layout
                    ?? throw new InvalidOperationException($"{program.Name} uses the bindless arrays: draw with it through a DrawList.");
            _bound = program.Resolve(_target with { TextureArrays = arrays });
            device.Api.vkCmdBindPipeline(commands, point, _bound.Native);
            (_pipelineChanged, _changedSets) = (false, AllSets);
        }

        for (; _changedSets != 0; _changedSets &= _changedSets - 1)
        {
            var set = BitOperations.TrailingZeroCount(_changedSets);
            if (program.Sets[set].Length == 0)
                continue;
            var isReused = _reused?.Index == set && _reused.Value.Set.Layout == program.Layouts[set];
            var native = (set == program.TextureArraySet ? _textureArrays! : isReused ? _reused!.Value.Set : Resolve(program, set)).Native;
            device.Api.vkCmdBindDescriptorSets(commands, point, _bound!.Layout, (uint)set, 1, &native, 0, null);
        }
        program.HasWorked = true;
    }

    private ResourceSet Resolve(PipelineProgram program, int set)
    {
        var expected = program.Sets[set];
        for (var i = 0; i < expected.Length; i++)
        {
            _used[i] = _bindings[set * MaxBindings + expected[i].Index];
            if (Mismatch(expected[i], _used[i]) is { } fault)
                throw new InvalidOperationException(
                    $"{program.Name}: \"{expected[i].Name}\" (set {set}, binding {expected[i].Index}) {fault}.");
            Use(_used[i].Resource!, AccessOf(expected[i], program.IsCompute));
        }
        return device.ResourceSets.Get(program.Layouts[set]!, _used.AsSpan(0, expected.Length));
    }

    private static Access AccessOf(ShaderBinding binding, bool isCompute) => new(
        isCompute ? VkPipelineStageFlags2.ComputeShader : VkPipelineStageFlags2.FragmentShader,
        binding.IsWritten ? VkAccessFlags2.ShaderWrite : VkAccessFlags2.ShaderRead,
        binding.Type switch
        {
            VkDescriptorType.StorageImage => VkImageLayout.General,
            VkDescriptorType.CombinedImageSampler => VkImageLayout.ShaderReadOnlyOptimal,
            _ => VkImageLayout.Undefined,
        });

    private string? Mismatch(ShaderBinding expected, in Binding given)
    {
        var wantsBuffer = expected.Type is VkDescriptorType.UniformBuffer or VkDescriptorType.StorageBuffer;
        var alignment = expected.Type == VkDescriptorType.UniformBuffer ? device.Limits.UniformAlignment : device.Limits.StorageAlignment;
        var usage = expected.Type == VkDescriptorType.StorageImage ? TextureUsage.Storage : TextureUsage.Sampled;
        return given.Resource switch
        {
            null => "was given nothing; pass it to SetResources",
            DeviceBuffer buffer when !wantsBuffer => $"needs a texture, and \"{buffer.Name}\" is a buffer",
            DeviceBuffer when given.Size == 0 => "was given an empty range",
            DeviceBuffer when (given.Offset & (alignment - 1)) != 0 =>
                $"needs an offset that is a multiple of {alignment}, not {given.Offset}",
            Texture texture when wantsBuffer => $"needs a buffer, and \"{texture.Name}\" is a texture",
            Texture texture when (texture.Description.Usage & usage) == 0 => $"needs {usage} usage, which \"{texture.Name}\" lacks",
            Texture texture when (given.Layer == Texture.All ? texture.Description.Shape : TextureShape.Flat) != expected.Shape =>
                $"needs a {expected.Shape} texture, which \"{texture.Name}\" is not",
            Texture { Description.Samples: > 1 } texture when !expected.IsMultisampled =>
                $"needs a plain texture, and \"{texture.Name}\" is multisampled; read it after it is resolved, or as a sampler2DMS",
            Texture { Description.Samples: 1 } texture when expected.IsMultisampled =>
                $"needs a multisampled texture, which \"{texture.Name}\" is not",
            Texture { CanFilter: false } texture
                when usage == TextureUsage.Sampled && !expected.IsMultisampled && given.Sampler is { FiltersTexels: true } =>
                $"needs a Nearest sampler for \"{texture.Name}\", since {device.Name} cannot filter {texture.Description.Format}",
            _ => null,
        };
    }
}
