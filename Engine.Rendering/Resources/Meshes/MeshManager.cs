namespace Engine.Rendering;

internal sealed class MeshEntry : SharedResource, IMeshRowSource
{
    public MeshContents Contents { get; set; } = null!;

    public BoundingSphere Bounds { get; set; }

    /// <summary>Its row in the <see cref="MeshTable"/>.</summary>
    public int Row { get; set; }

    /// <summary>The finer levels of a mesh on demand, while they are resident.</summary>
    public MeshGeometry? Detail { get; set; }

    /// <summary>What it would take with all its levels resident, as far as that is known.</summary>
    public long TotalBytes { get; set; }

    /// <summary>Set when its source has failed, after which it stays at its coarsest level.</summary>
    public bool HasFailed { get; set; }

    public GpuMesh Describe(Span<GpuLevel> levels)
    {
        var count = 0;
        for (var i = 0; i < Detail?.Levels.Length; i++)
            levels[count++] = Detail.Place(i);
        for (var i = 0; i < Contents.Pinned.Levels.Length; i++)
            levels[count++] = Contents.Pinned.Place(i);
        return new GpuMesh(Bounds, 0, count, Contents.Source is null ? -1 : Index);
    }
}

internal sealed class MeshManager(MeshTable table, Residency residency, Retirement retirement)
    : SharedResourceManager<MeshEntry>(ResourceKind.Mesh, retirement)
{
    public void Add(Handle handle, MeshContents contents)
    {
        var mesh = Create(handle);
        Fill(mesh, contents);
        mesh.Row = table.Add(mesh);
    }

    public void Replace(MeshEntry mesh, MeshContents contents)
    {
        Empty(mesh);
        Fill(mesh, contents);
        table.Invalidate(mesh.Row);
    }

    public void SetBounds(MeshEntry mesh, BoundingSphere bounds)
    {
        mesh.Bounds = bounds;
        table.Invalidate(mesh.Row);
    }

    protected override void Destroy(MeshEntry entry)
    {
        Empty(entry);
        table.Remove(entry.Row);
    }

    private void Fill(MeshEntry mesh, MeshContents contents)
    {
        (mesh.Contents, mesh.Bounds, mesh.TotalBytes, mesh.HasFailed) = (contents, contents.Info.Bounds, contents.Info.SizeInBytes, false);
        residency.Add(mesh);
    }

    private void Empty(MeshEntry mesh)
    {
        residency.Remove(mesh);
        Retirement.Retire(mesh.Contents.Pinned.Range);
        mesh.Contents = null!;
    }
}
