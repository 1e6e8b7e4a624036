using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Turns a declared graph into submitted commands. A frame that fails on the way leaves every resource as it was.</summary>
internal sealed class GraphExecutor(Uploader uploader, TexturePool textures, FrameClock clock) : IDisposable
{
    private readonly GpuQueue _queue = uploader.Device.Queue;
    private readonly TransientResources _transients = new(uploader, textures);
    private readonly PassTimer[] _timers = [.. Enumerable.Range(0, FrameClock.FramesInFlight).Select(_ => new PassTimer(uploader.Device))];
    private readonly List<CommandList> _lists = [];

    // The barriers before pass i are those from _firstBarrier[i] on; the last group ends the frame. No texture means all buffers.
    private readonly List<(Texture? Texture, Dependency Barrier)> _barriers = [];
    private readonly List<int> _firstBarrier = [];
    private ParallelRecording? _recording;

    public List<PassTime> PassTimes { get; } = [];

    public int DrawCalls { get; private set; }

    /// <summary>
    /// Opens the frame's first list, which keeps every resource that is alive now from being destroyed before the frame ends.
    /// </summary>
    public void Open() => _lists.Add(_queue.Open());

    public void Execute(RenderGraph graph, RenderTarget target, bool inParallel)
    {
        graph.Schedule();
        _transients.Assign(graph);

        // Uploads change the layouts of textures, so they go before the plan.
        uploader.Flush();
        PlanBarriers(graph);

        var (timer, passCount) = (_timers[clock.Slot], graph.Scheduled.Length);
        timer.BeginFrame(_lists[0], passCount);
        if (inParallel)
        {
            RecordInParallel(graph);
        }
        else
        {
            for (var i = 0; i < passCount; i++)
                RecordPass(graph.Scheduled[i], i, _lists[0]);
        }
        RecordBarriers(passCount, _lists[^1]);

        DrawCalls = 0;
        foreach (var list in _lists)
            DrawCalls += list.DrawCalls;
        try
        {
            target.Submit(CollectionsMarshal.AsSpan(_lists));
        }
        finally
        {
            // The queue has them now, and may lend them to another thread at once.
            _lists.Clear();
        }
        timer.IsPending = true;
        foreach (var node in graph.Resources)
            node.Physical?.State = node.Physical.PlannedState;
    }

    /// <summary>Ends the frame, whether or not it got as far as being submitted.</summary>
    public void Close()
    {
        foreach (var list in _lists)
            _queue.Discard(list);
        _lists.Clear();
        _transients.Release();
    }

    public void CollectTimes(long finishedFrame) => _timers[FrameClock.SlotOf(finishedFrame)].Collect(PassTimes);

    public void Dispose()
    {
        _transients.Dispose();
        foreach (var timer in _timers)
            timer.Dispose();
    }

    private void PlanBarriers(RenderGraph graph)
    {
        _barriers.Clear();
        _firstBarrier.Clear();
        foreach (var node in graph.Resources)
        {
            node.Physical?.ThrowIfUnusableOn(uploader.Device);
            node.Physical?.PlannedState = node.Physical.State;
        }
        foreach (var pass in graph.Scheduled)
        {
            _firstBarrier.Add(_barriers.Count);
            Dependency? buffers = null;
            foreach (var (node, access) in pass.Uses)
            {
                if (Plan(node, access, discards: node.Lifetime.First == pass && !node.HasContents) is not { } barrier)
                    continue;
                if (node.IsTexture)
                    _barriers.Add(((Texture)node.Physical!, barrier));
                else
                    buffers = buffers is { } sum ? new Dependency(sum.Before | barrier.Before, sum.After | barrier.After) : barrier;
            }
            if (buffers is { } merged)
                _barriers.Add((null, merged));
        }
        _firstBarrier.Add(_barriers.Count);
        foreach (var node in graph.Resources)
        {
            if (node.FinalAccess is { } access && Plan(node, access, discards: false) is { } barrier)
                _barriers.Add((node.Physical as Texture, barrier));
        }
        _firstBarrier.Add(_barriers.Count);
    }

    private static Dependency? Plan(ResourceNode node, in Access access, bool discards)
    {
        var resource = node.Physical!;
        resource.PlannedState = (discards ? resource.PlannedState.Discarded : resource.PlannedState).Then(access, out var barrier);
        return barrier;
    }

    private void RecordInParallel(RenderGraph graph)
    {
        for (var i = 0; i < graph.Scheduled.Length; i++)
            _lists.Add(_queue.Open());
        (_recording ??= new ParallelRecording(this)).Run(graph);
    }

    private void RecordPass(GraphPass pass, int index, CommandList commands)
    {
        var startedAt = Stopwatch.GetTimestamp();
        commands.BeginPass(pass.Name, pass);
        RecordBarriers(index, commands);
        if (pass.Kind == PassKind.Raster)
            BeginRendering(pass, commands);
        pass.Run(commands);
        commands.EndPass();
        _timers[clock.Slot].EndPass(commands, index, pass.Name, startedAt);
    }

    private void RecordBarriers(int group, CommandList commands)
    {
        foreach (ref readonly var planned in CollectionsMarshal.AsSpan(_barriers)[_firstBarrier[group].._firstBarrier[group + 1]])
        {
            if (planned.Texture is null)
                commands.Barrier(planned.Barrier);
            else
                commands.Barrier(planned.Texture, planned.Barrier);
        }
    }

    private static void BeginRendering(GraphPass pass, CommandList commands)
    {
        var colors = new InlineArray3<Attachment>();
        var colorCount = 0;
        Attachment? depth = null;
        foreach (var (node, clear, layer, mip, resolve) in pass.Attachments)
        {
            var attachment = new Attachment((Texture)node.Physical!, clear, mip, layer, (Texture?)resolve?.Physical);
            if (node.Texture.Format.IsDepth())
                depth = attachment;
            else
                colors[colorCount++] = attachment;
        }
        commands.BeginRendering(colors[..colorCount], depth);
    }

    /// <summary>The barriers are already planned, so no pass's recording depends on another's.</summary>
    private sealed class ParallelRecording(GraphExecutor executor) : ParallelLoop
    {
        private RenderGraph? _graph;

        public void Run(RenderGraph graph) => RunTurns((_graph = graph).Scheduled.Length);

        protected override void Turn(int index) => executor.RecordPass(_graph!.Scheduled[index], index, executor._lists[index + 1]);
    }
}
