using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal sealed class SkeletonEntry : SharedResource
{
    public int FirstJoint { get; set; }

    public int JointCount { get; set; }

    public List<Skin> Skins { get; } = [];
}

/// <summary>One workgroup's share of the skinning pass; <c>Job</c> in <c>skinning.comp</c>.</summary>
internal readonly record struct SkinJob(int SourceMesh, int DeformedMesh, int Level, int FirstVertex, int VertexCount, int FirstJoint, int JointCount)
{
    public const int MaxVertices = 64;
}

/// <summary>Poses, the skins that follow them, and the list of work for the skinning pass.</summary>
internal sealed class SkeletonManager(MeshTable table, Megabuffer megabuffer, Uploader uploader, FrameClock clock, Retirement retirement)
    : SharedResourceManager<SkeletonEntry>(ResourceKind.Skeleton, retirement), IDisposable
{
    private readonly RangeAllocator _jointSpace = new();
    private readonly HashSet<Skin> _skins = [];
    private readonly DirtyFlag _jobList = new(clock);

    public TrackedBuffer<Affine> Joints { get; } = new(uploader, "joints");

    public TrackedBuffer<SkinJob> Jobs { get; } = new(uploader, "skinning jobs");

    public int JobCount { get; private set; }

    public void Add(Handle handle, ReadOnlySpan<Matrix4x4> joints)
    {
        var skeleton = Create(handle);
        (skeleton.FirstJoint, skeleton.JointCount) = (_jointSpace.AllocateGrowing(joints.Length), joints.Length);
        Pose(skeleton, joints);
    }

    public void Pose(SkeletonEntry skeleton, ReadOnlySpan<Matrix4x4> joints)
    {
        for (var i = 0; i < joints.Length; i++)
            Joints.Edit(skeleton.FirstJoint + i) = Affine.From(joints[i]);
        foreach (var skin in skeleton.Skins)
            FitBounds(skin);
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
            Reshape(skin);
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
            _jobList.Mark();
        }
        Release(skin.Skeleton.Index);
    }

    /// <summary>Starts a skin afresh, for a mesh with new contents.</summary>
    public void Reshape(Skin skin)
    {
        Retirement.Retire(skin.Output);
        skin.Output = null;
        FitBounds(skin);
        _jobList.Mark();
    }

    /// <summary>Finds memory for new skins, and lists the pass's work again if the skins have changed.</summary>
    public void Prepare()
    {
        if (!_jobList.IsDirty)
            return;
        _jobList.Clear();
        JobCount = 0;
        foreach (var skin in _skins)
        {
            if (skin.Output is null && !TryAllocate(skin))
                continue;
            var (vertexCounts, skeleton) = (skin.Mesh.Contents.Pinned.VertexCounts, skin.Skeleton);
            for (var level = 0; level < vertexCounts.Length; level++)
            {
                for (var first = 0; first < vertexCounts[level]; first += SkinJob.MaxVertices, JobCount++)
                {
                    var job = new SkinJob(skin.Mesh.Row, skin.Row, level, first, vertexCounts[level], skeleton.FirstJoint, skeleton.JointCount);
                    if (JobCount >= Jobs.Count || Jobs[JobCount] != job)
                        Jobs.Edit(JobCount) = job;
                }
            }
        }
    }

    public void Flush()
    {
        if (JobCount == 0)
            return;
        Joints.Flush();
        Jobs.Flush();
    }

    public void Dispose()
    {
        Joints.Dispose();
        Jobs.Dispose();
    }

    protected override void Destroy(SkeletonEntry entry) => _jointSpace.Free(entry.FirstJoint, entry.JointCount);

    private bool TryAllocate(Skin skin)
    {
        if (skin.OutputBytes == 0)
            return false;
        try
        {
            skin.Output = megabuffer.Allocate(skin.OutputBytes, "a skinned copy of a mesh");
            table.Invalidate(skin.Row);
            return true;
        }
        catch (GraphicsException full) when (full is OutOfDeviceMemoryException or LimitExceededException)
        {
            if (!skin.HasWarned)
                uploader.Device.Logger.Fail($"The object added at {skin.Site} is drawn unposed until there is room. {full.Message}");
            skin.HasWarned = true;
            _jobList.Mark();
            return false;
        }
    }

    /// <summary>A skinned vertex is a weighted mean of where its joints take it, so it lies in any sphere around the joints' spheres.</summary>
    private void FitBounds(Skin skin)
    {
        var (spheres, skeleton) = (skin.Mesh.Contents.JointBounds, skin.Skeleton);
        BoundingSphere? all = null;
        for (var i = 0; i < spheres.Length; i++)
        {
            if (spheres[i].Radius < 0)
                continue;
            var posed = Joints[skeleton.FirstJoint + Math.Min(i, skeleton.JointCount - 1)].Apply(spheres[i]);
            all = all is { } earlier ? Enclose(earlier, posed) : posed;
        }
        skin.Bounds = all.GetValueOrDefault();
        table.Invalidate(skin.Row);
    }

    private static BoundingSphere Enclose(BoundingSphere a, BoundingSphere b)
    {
        var distance = Vector3.Distance(a.Center, b.Center);
        if (distance <= MathF.Abs(a.Radius - b.Radius))
            return a.Radius >= b.Radius ? a : b;
        var radius = (distance + a.Radius + b.Radius) / 2;
        return new BoundingSphere(Vector3.Lerp(a.Center, b.Center, (radius - a.Radius) / distance), radius);
    }
}
