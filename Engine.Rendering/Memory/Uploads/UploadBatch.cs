using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>The copies of one submission, in the order in which they were asked for.</summary>
internal sealed class UploadBatch
{
    private static readonly Access Copies = Access.ComputeBufferWrite;

    private readonly List<Step> _steps = [];
    private readonly List<CopyRegion> _regions = [];
    private readonly HashSet<DeviceResource> _written = [];
    private readonly HashSet<Texture> _staleMips = [];
    private readonly Dictionary<Texture, ResourceState> _statesBefore = [];
    private bool _isFenced;

    private enum Kind { Copy, Scatter, Move, CopyToTexture, Clear }

    public WaitGroup Writers { get; } = new();

    public List<DeviceBuffer> StagingBlocks { get; } = [];

    public bool IsEmpty => _steps.Count + _staleMips.Count + StagingBlocks.Count == 0;

    /// <param name="mayOverlap">Whether an earlier copy in this batch may have written the same bytes.</param>
    public void Copy(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions, bool mayOverlap) =>
        AddCopy(Kind.Copy, source, destination, regions, mayOverlap);

    public void Scatter(DeviceBuffer source, DeviceBuffer destination, RowScatter rows)
    {
        AddCopy(Kind.Scatter, source, destination, [], mayOverlap: true);
        _steps[^1] = _steps[^1] with { Rows = rows };
    }

    /// <summary>Copies from a buffer that earlier steps may have written, and then disposes it.</summary>
    public void Move(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions) =>
        AddCopy(Kind.Move, source, destination, regions, true);

    public void Copy(BufferRange source, Texture destination, in TextureRegion region) =>
        _steps.Add(new Step(Kind.CopyToTexture, destination, source.Buffer, (int)source.Offset) { Region = region });

    /// <summary>After all copies, and once however many of them change the texture.</summary>
    public void GenerateMips(Texture texture) => _staleMips.Add(texture);

    public void ClearToBlack(Texture texture) => _steps.Add(new Step(Kind.Clear, texture));

    public void Fence() => _isFenced = _written.Count > 0;

    /// <summary>Gives the submission's serial. If it throws, the batch and its textures are as they were.</summary>
    public long Submit(GpuQueue queue)
    {
        var commands = queue.Open();
        var isOurs = true;
        try
        {
            Record(commands);
            isOurs = false;
            return queue.Submit([commands]);
        }
        catch
        {
            if (isOurs)
                queue.Discard(commands);
            foreach (var (texture, state) in _statesBefore)
                texture.State = state;
            throw;
        }
        finally
        {
            _statesBefore.Clear();
        }
    }

    public void Reset()
    {
        foreach (var step in _steps)
        {
            if (step.Kind == Kind.Move)
                step.Source!.Dispose();
        }
        _steps.Clear();
        _regions.Clear();
        _written.Clear();
        _staleMips.Clear();
        _isFenced = false;
        StagingBlocks.Clear();
    }

    private void AddCopy(Kind kind, DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions, bool mayOverlap)
    {
        var waits = (!_written.Add(destination) && mayOverlap) || _isFenced;
        _steps.Add(new Step(kind, destination, source, _regions.Count, regions.Length, waits));
        _regions.AddRange(regions);
        _isFenced = false;
    }

    private void Record(CommandList commands)
    {
        // Earlier frames may still read what is overwritten here, in ways that nothing has tracked.
        commands.Barrier(new Dependency(Access.Anything, Copies));
        foreach (ref readonly var step in CollectionsMarshal.AsSpan(_steps))
        {
            // A buffer that has moved is disposed only after this batch, so this skips only what its owner gave up.
            if (!step.Destination.IsDisposed)
                Record(commands, step);
        }
        foreach (var texture in _staleMips)
        {
            if (texture.IsDisposed)
                continue;
            BeginWriting(commands, texture);
            MipGenerator.Record(commands, texture);
        }
        foreach (var texture in _statesBefore.Keys)
            commands.Transition(texture, Access.AnySample);
        commands.Barrier(new Dependency(Copies, Access.Anything));
    }

    private void BeginWriting(CommandList commands, Texture texture)
    {
        _statesBefore.TryAdd(texture, texture.State);
        commands.Transition(texture, Access.CopyDestination);
    }

    private void Record(CommandList commands, in Step step)
    {
        if (step.Destination is DeviceBuffer buffer)
        {
            if (step.Waits || step.Kind == Kind.Move)
                commands.Barrier(new Dependency(Copies, Copies));
            if (step.Kind == Kind.Scatter)
                step.Rows.Record(commands, step.Source!, buffer);
            else if (step.Count > 0)
                commands.Copy(step.Source!, buffer, CollectionsMarshal.AsSpan(_regions).Slice(step.Start, step.Count));
            if (step.Kind == Kind.Move)
                commands.Barrier(new Dependency(Copies, Copies));
            return;
        }

        var texture = (Texture)step.Destination;
        BeginWriting(commands, texture);
        if (step.Kind == Kind.CopyToTexture)
            commands.Copy(step.Source!, step.Start, texture, step.Region);
        else
            commands.Clear(texture);
    }

    /// <param name="Start">The first of its regions, or for a texture the offset in the source.</param>
    private readonly record struct Step(
        Kind Kind, DeviceResource Destination, DeviceBuffer? Source = null, int Start = 0, int Count = 0, bool Waits = false)
    {
        public TextureRegion Region { get; init; }

        public RowScatter Rows { get; init; }
    }
}
