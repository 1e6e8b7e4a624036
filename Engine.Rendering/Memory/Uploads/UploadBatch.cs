using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>The copies of one submission, in the order in which they were asked for.</summary>
internal sealed class UploadBatch
{
    private static readonly Access Copies = Access.CopySource.WithoutLayout | Access.CopyDestination.WithoutLayout;

    private readonly List<Step> _steps = [];
    private readonly List<CopyRegion> _regions = [];
    private readonly HashSet<DeviceResource> _written = [];

    private enum Kind { Copy, Move, CopyToTexture, GenerateMips, Clear }

    public WaitGroup Writers { get; } = new();

    public List<DeviceBuffer> StagingBlocks { get; } = [];

    public bool IsEmpty => _steps.Count == 0;

    /// <param name="mayOverlap">Whether an earlier copy in this batch may have written the same bytes.</param>
    public void Copy(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions, bool mayOverlap) =>
        AddCopy(Kind.Copy, source, destination, regions, mayOverlap);

    /// <summary>Copies from a buffer that earlier steps may have written, and then disposes it.</summary>
    public void Move(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions) =>
        AddCopy(Kind.Move, source, destination, regions, true);

    public void Copy(BufferRange source, Texture destination, in TextureRegion region) =>
        _steps.Add(new Step(Kind.CopyToTexture, destination, source.Buffer, (int)source.Offset) { Region = region });

    public void GenerateMips(Texture texture) => _steps.Add(new Step(Kind.GenerateMips, texture));

    public void ClearToBlack(Texture texture) => _steps.Add(new Step(Kind.Clear, texture));

    public void Record(CommandList commands)
    {
        // Earlier frames may still read what is overwritten here, in ways that nothing has tracked.
        commands.Barrier(new Dependency(Access.Anything, Copies));
        foreach (ref readonly var step in CollectionsMarshal.AsSpan(_steps))
        {
            // A buffer that has moved is disposed only after this batch, so this skips only what its owner gave up.
            if (!step.Destination.IsDisposed)
                Record(commands, step);
        }
        foreach (var step in _steps)
        {
            if (step.Destination is Texture { IsDisposed: false } texture)
                commands.Transition(texture, Access.AnySample);
        }
        commands.Barrier(new Dependency(Copies, Access.Anything));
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
        StagingBlocks.Clear();
    }

    private void AddCopy(Kind kind, DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions, bool mayOverlap)
    {
        var waits = !_written.Add(destination) && mayOverlap;
        _steps.Add(new Step(kind, destination, source, _regions.Count, regions.Length, waits));
        _regions.AddRange(regions);
    }

    private void Record(CommandList commands, in Step step)
    {
        if (step.Destination is DeviceBuffer buffer)
        {
            if (step.Waits || step.Kind == Kind.Move)
                commands.Barrier(new Dependency(Copies, Copies));
            if (step.Count > 0)
                commands.Copy(step.Source!, buffer, CollectionsMarshal.AsSpan(_regions).Slice(step.Start, step.Count));
            if (step.Kind == Kind.Move)
                commands.Barrier(new Dependency(Copies, Copies));
            return;
        }

        var texture = (Texture)step.Destination;
        commands.Transition(texture, Access.CopyDestination);
        if (step.Kind == Kind.CopyToTexture)
            commands.Copy(step.Source!, step.Start, texture, step.Region);
        else if (step.Kind == Kind.Clear)
            commands.Clear(texture);
        else
            MipGenerator.Record(commands, texture);
    }

    /// <param name="Start">The first of its regions, or for a texture the offset in the source.</param>
    private readonly record struct Step(Kind Kind, DeviceResource Destination, DeviceBuffer? Source = null, int Start = 0, int Count = 0, bool Waits = false)
    {
        public TextureRegion Region { get; init; }
    }
}
