using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Keeps each object in the archetype and the batch that its mesh, material and transform call for.</summary>
internal sealed class ObjectManager(
    ObjectStorage storage, BatchTable batches, MeshManager meshes, MaterialManager materials, SkeletonManager skeletons,
    RenderProfile profile)
{
    private readonly UserLists _usersOfMesh = new();
    private readonly UserLists _usersOfMaterial = new();
    private Entry[] _entries = [];

    public int Count { get; private set; }

    /// <summary>Vertices at full detail, summed over all objects.</summary>
    public long InstancedVertices { get; private set; }

    /// <summary>Those that have a skeleton.</summary>
    public int DeformedCount { get; private set; }

    /// <summary>How often an object has been placed or patched, which must follow what changed and not what exists.</summary>
    public long Placements { get; private set; }

    /// <summary>Null where the mesh is not as it was built.</summary>
    public MeshBox? BoxOf(int index) =>
        _entries[index] is { Skin: null, Mesh.Contents: { HasLeftBox: false } contents } ? contents.Box : null;

    public void Add(Handle handle, in RenderObject description, CallSite site)
    {
        var index = handle.Index;
        if (index >= _entries.Length)
            Array.Resize(ref _entries, Math.Max(64, index * 2));
        ref var entry = ref _entries[index];
        entry = Hold(description, site);
        Link(index);
        Place(handle, Affine.From(description.Transform), description.Layers.Mask, description.Data);
        Count++;
    }

    public void Change(int index, in RenderObject description, CallSite site)
    {
        // The new resources first: one that is in both sets may have no other user.
        var (handle, old, fresh) = (storage.HandleOf(index), _entries[index], Hold(description, site));
        Unplace(index);
        Unlink(index);
        _entries[index] = fresh;
        Link(index);
        Place(handle, Affine.From(description.Transform), description.Layers.Mask, description.Data);
        Release(old);
    }

    public void Remove(int index)
    {
        Unplace(index);
        Unlink(index);
        Release(_entries[index]);
        _entries[index] = default;
        Count--;
    }

    /// <summary>Gives the position of the first handle that is not a live object, having moved those before it; or -1.</summary>
    public int Move<T>(ReadOnlySpan<ObjectHandle> handles, ReadOnlySpan<T> transforms) where T : unmanaged
    {
        for (var done = 0; ; done++)
        {
            done += ObjectMoves.WhileBatchesHold(storage, handles[done..], transforms[done..]);
            if (done == handles.Length)
                return -1;
            var handle = handles[done].Id;
            if (handle.IsDefault || handle.Index >= storage.Places.Length || storage.HandleOf(handle.Index) != handle)
                return done;
            var slot = storage.SlotOf(handle.Index);
            storage.Inputs.Edit(slot).Transform = ObjectMoves.ToAffine(transforms[done], out var mirrored);
            Replace(handle.Index, mirrored);
        }
    }

    /// <summary>After a change of a material's type, key or textures.</summary>
    public void ReplaceUsersOf(MaterialEntry material)
    {
        for (var user = _usersOfMaterial.First(material.Index); user != UserLists.End; user = _usersOfMaterial.Next(user))
            Replace(user);
    }

    /// <summary>Its batches go first, since the new contents may need another number of draws.</summary>
    public void ReplaceMesh(MeshEntry mesh, MeshContents contents)
    {
        List<(Handle Handle, CullingInput Input, Vector4 Data)> users = [];
        for (var user = _usersOfMesh.First(mesh.Index); user != UserLists.End; user = _usersOfMesh.Next(user))
        {
            users.Add((storage.HandleOf(user), storage.Inputs[storage.SlotOf(user)], storage.Data[storage.SlotOf(user)]));
            Unplace(user);
        }
        meshes.Replace(mesh, contents);
        foreach (var (handle, input, data) in users)
        {
            if (_entries[handle.Index].Skin is { } skin)
                skeletons.Reshape(skin);
            Place(handle, input.Transform, input.Layers, data);
        }
    }

    /// <summary>Gives the objects of materials that have moved their new row.</summary>
    public void PatchMovedMaterials()
    {
        while (materials.Moved.TryDequeue(out var material))
        {
            for (var user = _usersOfMaterial.First(material.Index); user != UserLists.End; user = _usersOfMaterial.Next(user), Placements++)
                storage.Inputs.Edit(storage.SlotOf(user)).Material = materials[material.Index].Row;
        }
    }

    private Entry Hold(in RenderObject description, CallSite site)
    {
        var mesh = meshes.Hold(description.Mesh.Id.Index);
        var skin = description.Skeleton.Id.IsDefault ? null : skeletons.Attach(description.Skeleton.Id.Index, mesh, site);
        return new Entry(mesh, materials.Hold(description.Material.Id.Index), skin);
    }

    private void Release(in Entry entry)
    {
        if (entry.Skin is { } skin)
            skeletons.Detach(skin);
        meshes.Release(entry.Mesh.Index);
        materials.Release(entry.Material.Index);
    }

    private void Link(int index)
    {
        _usersOfMesh.Add(_entries[index].Mesh.Index, index);
        _usersOfMaterial.Add(_entries[index].Material.Index, index);
    }

    private void Unlink(int index)
    {
        _usersOfMesh.Remove(_entries[index].Mesh.Index, index);
        _usersOfMaterial.Remove(_entries[index].Material.Index, index);
    }

    private void Replace(int index, bool? mirrored = null)
    {
        var (handle, input, data) = (storage.HandleOf(index), storage.Inputs[storage.SlotOf(index)], storage.Data[storage.SlotOf(index)]);
        Unplace(index);
        Place(handle, input.Transform, input.Layers, data, mirrored);
    }

    private void Place(Handle handle, in Affine transform, uint layers, Vector4 data, bool? mirrored = null)
    {
        var (mesh, material, skin) = _entries[handle.Index];
        var textures = profile == RenderProfile.Bound ? material.Textures : default;
        var state = new DrawState(storage.GetArchetype(material), mesh.Contents.Topology, mirrored ?? transform.IsMirrored, textures);
        var input = new CullingInput
        {
            Transform = transform,
            Mesh = skin is not null && mesh.Contents.Deformation is not null ? skin.Row : mesh.Row,
            Material = material.Row,
            Batch = (uint)batches.Join(state, mesh) | (state.IsMirrored ? CullingInput.MirroredBit : 0),
            Layers = layers,
        };
        storage.Add(handle, state.Archetype, input, data);
        InstancedVertices += mesh.Contents.Info.VertexCount;
        DeformedCount += skin is null ? 0 : 1;
        Placements++;
    }

    private void Unplace(int index)
    {
        var batch = storage.Inputs[storage.SlotOf(index)].BatchIndex;
        storage.Remove(index, batches.GroupOf(batch).State.Archetype);
        batches.Leave(batch);
        InstancedVertices -= _entries[index].Mesh.Contents.Info.VertexCount;
        DeformedCount -= _entries[index].Skin is null ? 0 : 1;
    }

    private readonly record struct Entry(MeshEntry Mesh, MaterialEntry Material, Skin? Skin);
}
