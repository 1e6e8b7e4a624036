using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>One level of one skin for the skinning pass; <c>Job</c> in <c>skinning.comp</c>.</summary>
/// <param name="FirstGroup">The first of the workgroups that share its vertices.</param>
/// <param name="Morphs">Where the level's morph targets start, in words after its positions.</param>
/// <param name="WeightCount">The morph targets to apply.</param>
internal readonly record struct SkinJob(
    int FirstGroup, int SourceMesh, int DeformedMesh, int Level, int VertexCount, int FirstRow, int JointCount,
    uint Morphs, int WeightCount)
{
    public const int GroupSize = 64;
}

/// <summary>Poses, the skins that follow them, and the skinning pass's work, which covers only the skins that have changed.</summary>
internal sealed class SkeletonManager(MeshTable table, Megabuffer megabuffer, Uploader uploader, FrameClock clock, Retirement retirement)
    : SharedResourceManager<SkeletonEntry>(ResourceKind.Skeleton, retirement), IDisposable
{
    private readonly RangeAllocator _rowSpace = new();
    private readonly HashSet<Skin> _skins = [];
    private readonly List<Skin> _stale = [];
    private readonly List<Skin> _changed = [];
    private DeviceBuffer? _deformedIn;
    private long _recordedFrame = long.MaxValue;
    private bool _isShortOfMemory;

    public TrackedBuffer<Affine> Poses { get; } = new(uploader, "poses");

    public TrackedBuffer<SkinJob> Jobs { get; } = new(uploader, "skinning jobs");

    public int JobCount { get; private set; }

    public int GroupCount { get; private set; }

    /// <summary>The skins whose vertices this frame changes, once the resources have been flushed.</summary>
    public int ChangedCount => _changed.Count;

    public void Add(Handle handle, PoseShape shape, ReadOnlySpan<byte> pose)
    {
        var skeleton = Create(handle);
        skeleton.Reset(shape);
        skeleton.Take(pose);
        skeleton.FirstRow = _rowSpace.AllocateGrowing(skeleton.Rows.Length);
        Stage(skeleton);
    }

    public void Pose(SkeletonEntry skeleton, ReadOnlySpan<byte> pose)
    {
        if (!skeleton.Take(pose))
            return;
        Stage(skeleton);
        foreach (var skin in skeleton.Skins)
            Invalidate(skin);
    }

    public Skin Attach(int skeletonIndex, MeshEntry mesh, CallSite site)
    {
        var skeleton = Hold(skeletonIndex);
        Skin? skin = null;
        foreach (var known in CollectionsMarshal.AsSpan(skeleton.Skins))
            skin = known.Mesh == mesh ? known : skin;
        if (skin is null)
        {
            skeleton.Skins.Add(skin = new Skin(skeleton, mesh, site));
            _skins.Add(skin);
            skin.Row = table.Add(skin);
            Invalidate(skin);
        }
        skin.Users++;
        return skin;
    }

    public void Detach(Skin skin)
    {
        if (--skin.Users == 0)
        {
            skin.Skeleton.Skins.Remove(skin);
            _skins.Remove(skin);
            table.Remove(skin.Row);
            Retirement.Retire(skin.Output);
        }
        Release(skin.Skeleton.Index);
    }

    /// <summary>Starts a skin afresh, for a mesh with new contents.</summary>
    public void Reshape(Skin skin)
    {
        Retirement.Retire(skin.Output);
        skin.Output = null;
        Invalidate(skin);
    }

    /// <summary>Finds memory and bounds for the skins that have changed. Call it before the mesh table is refreshed.</summary>
    public void Prepare()
    {
        // The work of a frame that was skipped, or that failed, is still to be done.
        var wasDone = _recordedFrame < clock.Current;
        _recordedFrame = long.MaxValue;
        foreach (var skin in _changed)
        {
            if (!wasDone || (skin.Output is null && _isShortOfMemory))
                Invalidate(skin);
        }
        _changed.Clear();

        foreach (var skin in _stale)
        {
            skin.IsStale = false;
            if (skin.Users > 0)
                _changed.Add(skin);
        }
        _stale.Clear();

        var refusedBytes = long.MaxValue;
        foreach (var skin in _changed)
        {
            if (skin.Output is null)
                Allocate(skin, ref refusedBytes);
            skin.Bounds = skin.Output is null ? skin.Mesh.Bounds : skin.Mesh.Contents.Deformation!.BoundsIn(skin.Skeleton);
            table.Invalidate(skin.Row);
        }
        _isShortOfMemory = refusedBytes < long.MaxValue;
    }

    /// <summary>Lists the pass's work and stages it. Call it after the mesh table is refreshed.</summary>
    public void Flush()
    {
        // A loader may have copied the megabuffer just before the last frame's pass wrote to the old one.
        if (_deformedIn != table.Geometry)
        {
            _deformedIn = table.Geometry;
            _changed.Clear();
            _changed.AddRange(_skins);
        }

        (JobCount, GroupCount) = (0, 0);
        foreach (var skin in _changed)
        {
            if (skin.Output is not null)
                AddJobs(skin);
        }
        if (JobCount == 0)
        {
            MarkRecorded();
            return;
        }
        Poses.Flush();
        Jobs.Flush();
    }

    /// <summary>The jobs count as done once this frame has ended.</summary>
    public void MarkRecorded() => _recordedFrame = clock.Current;

    public void Dispose()
    {
        Poses.Dispose();
        Jobs.Dispose();
    }

    protected override void Destroy(SkeletonEntry entry) => _rowSpace.Free(entry.FirstRow, entry.Rows.Length);

    private void Stage(SkeletonEntry skeleton)
    {
        var rows = skeleton.Rows;
        for (var i = 0; i < rows.Length; i++)
            Poses.Edit(skeleton.FirstRow + i) = rows[i];
    }

    private void Invalidate(Skin skin)
    {
        if (!skin.IsStale)
            _stale.Add(skin);
        skin.IsStale = true;
    }

    private void AddJobs(Skin skin)
    {
        var (geometry, skeleton) = (skin.Mesh.Contents.Pinned, skin.Skeleton);
        var weightCount = Math.Min(skeleton.Shape.Weights, skin.Mesh.Contents.Deformation!.Needs.Weights);
        for (var level = 0; level < geometry.VertexCounts.Length; level++)
        {
            var vertexCount = geometry.VertexCounts[level];
            if (vertexCount == 0)
                continue;
            var job = new SkinJob(
                GroupCount, skin.Mesh.Row, skin.Row, level, vertexCount, skeleton.FirstRow, skeleton.Shape.Joints, geometry.MorphsOf(level),
                weightCount);
            if (JobCount >= Jobs.Count || Jobs[JobCount] != job)
                Jobs.Edit(JobCount) = job;
            JobCount++;
            GroupCount += (vertexCount + SkinJob.GroupSize - 1) / SkinJob.GroupSize;
        }
    }

    /// <summary>After one failure it tries only smaller requests in that frame, and it warns once for each spell of shortage.</summary>
    private void Allocate(Skin skin, ref long refusedBytes)
    {
        var bytes = skin.OutputBytes;
        try
        {
            if (bytes > 0 && bytes < refusedBytes)
                skin.Output = megabuffer.Allocate(bytes, "a deformed copy of a mesh");
        }
        catch (GraphicsException full) when (full is OutOfDeviceMemoryException or LimitExceededException)
        {
            if (!_isShortOfMemory)
                uploader.Device.Logger.Fail(
                    $"Some objects are drawn unposed until there is room, such as the one added at {skin.Site}. {full.Message}");
            (_isShortOfMemory, refusedBytes) = (true, bytes);
        }
    }
}
