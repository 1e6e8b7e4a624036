using System.Collections;

namespace Engine.Rendering;

/// <summary>The routines that draw each camera's view, by name and in order. Change it between frames, on the thread that draws.</summary>
public sealed class FrameStepList : IEnumerable<(string Name, IRenderRoutine Routine)>
{
    private readonly List<(string Name, IRenderRoutine Routine)> _steps = [];

    internal FrameStepList(DebugLines debugLines)
    {
        Add(FrameStep.Culling, new CullingRoutine());
        Add(FrameStep.Shadows, new ShadowRoutine());
        Add(FrameStep.Lights, new LightRoutine());
        Add(FrameStep.Opaque, new OpaqueRoutine());
        Add(FrameStep.Sky, new SkyRoutine());
        Add(FrameStep.Blended, new BlendedRoutine());
        Add(FrameStep.DebugLines, debugLines);
        Add(FrameStep.Resolve, new ResolveRoutine());
        Add(FrameStep.Bloom, new BloomRoutine());
        Add(FrameStep.ToneMapping, new ToneMappingRoutine());
    }

    /// <summary>
    /// Appends a step. In the default frame that is after tone mapping, when only <see cref="View.Output"/> still counts. Routines stay the
    /// caller's to dispose.
    /// </summary>
    public void Add(string name, IRenderRoutine routine) => Insert(_steps.Count, name, routine);

    /// <summary>Adds a step just before another.</summary>
    public void InsertBefore(string step, string name, IRenderRoutine routine) => Insert(IndexOf(step), name, routine);

    /// <summary>Adds a step just after another.</summary>
    public void InsertAfter(string step, string name, IRenderRoutine routine) => Insert(IndexOf(step) + 1, name, routine);

    /// <summary>Gives a step another routine.</summary>
    public void Replace(string step, IRenderRoutine routine)
    {
        ArgumentNullException.ThrowIfNull(routine);
        _steps[IndexOf(step)] = (step, routine);
    }

    /// <summary>Takes a step out.</summary>
    public void Remove(string step) => _steps.RemoveAt(IndexOf(step));

    /// <summary>Takes all steps out, to build another frame.</summary>
    public void Clear() => _steps.Clear();

    /// <inheritdoc/>
    public IEnumerator<(string Name, IRenderRoutine Routine)> GetEnumerator() => _steps.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void AddTo(RenderGraph graph, View view)
    {
        foreach (var (_, routine) in _steps)
            routine.AddTo(graph, view);
    }

    private int IndexOf(string step) => _steps.FindIndex(each => each.Name == step) is >= 0 and var index
        ? index
        : throw new ArgumentException($"The frame has no step \"{step}\", only: {string.Join(", ", _steps.Select(each => each.Name))}.",
            nameof(step));

    private void Insert(int index, string name, IRenderRoutine routine)
    {
        ArgumentNullException.ThrowIfNull(routine);
        if (_steps.Exists(each => each.Name == name))
            throw new ArgumentException($"The frame already has a step \"{name}\". Choose another name, or use Replace.", nameof(name));
        _steps.Insert(index, (name, routine));
    }
}
