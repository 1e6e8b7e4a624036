using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// The caller's half of each change, on the caller's thread: check it, upload its data outside any lock,
/// and queue an instruction. A call that throws has changed nothing.
/// </summary>
internal sealed class ResourceCalls(InstructionQueue queue, HandleTables handles, Megabuffer megabuffer, Uploader uploader)
{
    private readonly Dictionary<Type, MaterialArchetype> _archetypes = [];

    // By handle index, under the queue's lock. An array stays with its index, so that steady churn allocates none.
    private readonly Dictionary<int, byte[]> _materialCopies = [];

    public static string NameMesh(string? name, CallSite site) =>
        name is null ? $"the mesh given at {site}" : $"the mesh \"{name}\" given at {site}";

    public Handle AddMesh(MeshContents contents, string? name, CallSite site) => SetMesh(null, contents, name, site);

    public void ReplaceMesh(Handle handle, Mesh mesh, CallSite site)
    {
        GetMesh(handle, site);
        SetMesh(handle, MeshContents.Pin(mesh, megabuffer, uploader, NameMesh(null, site)), null, site);
    }

    public (MeshContents Contents, BoundingSphere Bounds) GetMesh(Handle handle, CallSite site)
    {
        using (Enter())
            return handles.Meshes.Require(handle, site);
    }

    public void UpdateMesh<T>(Handle handle, MeshPart part, int first, ReadOnlySpan<T> values, int level, CallSite site) where T : unmanaged
    {
        var (contents, bounds) = GetMesh(handle, site);
        var offset = contents.CheckUpdate(part, first, values, level);
        uploader.Write(contents.Pinned.Range!, offset, MemoryMarshal.AsBytes(values), mayOverlap: true);
        megabuffer.CountRewrite();
        if (part == MeshPart.Positions)
            contents.HasLeftBox = true;

        var reach = 0f;
        foreach (var position in part == MeshPart.Positions ? MemoryMarshal.Cast<T, Vector3>(values) : [])
            reach = MathF.Max(reach, Vector3.Distance(position, bounds.Center) + contents.BoundsPadding);
        if (reach <= bounds.Radius)
            return;
        using (Enter())
        {
            // Another thread may have removed it, replaced it or grown it meanwhile.
            if (handles.Meshes.Problem(handle, site) is not null
                || handles.Meshes[handle] is var now && (now.Contents != contents || now.Bounds.Radius >= reach))
                return;
            handles.Meshes[handle].Bounds = bounds = bounds with { Radius = reach };
            queue.Push(new Instruction(Operation.Patch, ResourceKind.Mesh, handle, site), BytesOf(bounds));
        }
    }

    /// <summary>Adds a texture if the handle is null, and otherwise replaces it. It disposes the texture if it throws.</summary>
    public Handle SetTexture(ResourceKind kind, Handle? existing, TextureContents contents, string? name, CallSite site)
    {
        try
        {
            using (Enter())
            {
                var table = TexturesOf(kind);
                if (existing is { } old && table.Require(old, site).IsRenderTarget)
                    throw new InvalidOperationException($"{table.Describe(old.Index)}, is a render texture: only cameras can change it.");
                var handle = existing ?? table.Add(contents, name, site);
                table[handle] = contents;
                queue.Push(new Instruction(existing is null ? Operation.Add : Operation.Change, kind, handle, site, contents));
                return handle;
            }
        }
        catch
        {
            uploader.Release(contents.Texture);
            throw;
        }
    }

    public TextureContents GetTexture(ResourceKind kind, Handle handle, CallSite site)
    {
        using (Enter())
            return TexturesOf(kind).Require(handle, site);
    }

    /// <summary>Adds a material if the handle is null, and otherwise changes it.</summary>
    public Handle SetMaterial<[DynamicallyAccessedMembers(MaterialLayout.FieldsOf)] T>(Handle? existing,
        T material, string? name, CallSite site)
        where T : unmanaged, IMaterial
    {
        uploader.ThrowIfDisposed();
        var (archetype, key) = (GetArchetype<T>(), material.Key);
        var bytes = BytesOf(material);
        archetype.Layout.ThrowIfNotFinite(bytes);
        using (Enter())
        {
            var held = existing is { } old ? handles.Materials.Require(old, site) : default;
            var textures = CheckTextures(archetype.Layout, bytes, held.Archetype?.Layout, held.Textures, site);
            var limit = uploader.Device.Limits.MaxStorageBufferBytes / (archetype.Layout.Words * 4);
            if (held.Archetype != archetype && handles.Materials.Count >= limit)
                throw new LimitExceededException($"The {typeof(T).Name} given at {site}", handles.Materials.Count + 1, limit, "materials");

            var handle = existing ?? handles.Materials.Add(default, name, site);
            handles.Materials[handle] = (archetype, textures);
            ref var copy = ref CollectionsMarshal.GetValueRefOrAddDefault(_materialCopies, handle.Index, out _);
            bytes.CopyTo(copy = copy?.Length >= bytes.Length ? copy : new byte[bytes.Length]);
            queue.Push(new Instruction(existing is null ? Operation.Add : Operation.Change, ResourceKind.Material, handle, site, archetype),
                BytesOf(key), bytes);
            return handle;
        }
    }

    public T GetMaterial<T>(Handle handle, CallSite site) where T : unmanaged, IMaterial
    {
        using (Enter())
        {
            var type = handles.Materials.Require(handle, site).Archetype.Layout.Type;
            if (type != typeof(T))
                throw new ArgumentException($"{handles.Materials.Describe(handle.Index)}, is of type {type.Name}, not {typeof(T).Name}.");
            return MemoryMarshal.Read<T>(_materialCopies[handle.Index]);
        }
    }

    /// <summary>Adds a skeleton if the handle is null, and otherwise poses it.</summary>
    public Handle SetSkeleton(Handle? existing, ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> morphWeights,
        string? name, CallSite site)
    {
        var shape = new PoseShape(joints.Length, morphWeights.Length);
        if (shape == default || joints.Length > ushort.MaxValue + 1)
            throw new ArgumentException($"A skeleton has 1 to 65,536 joints, not {joints.Length}; with morph weights it needs none.",
                nameof(joints));
        for (var i = 0; i < joints.Length; i++)
        {
            if (!float.IsFinite(Vector4.Sum(joints[i].X + joints[i].Y + joints[i].Z + joints[i].W)))
                throw new ArgumentException($"Joint {i} is not finite.", nameof(joints));
        }
        for (var i = 0; i < morphWeights.Length; i++)
        {
            if (!float.IsFinite(morphWeights[i]))
                throw new ArgumentException($"Morph weight {i} is not finite.", nameof(morphWeights));
        }
        using (Enter())
        {
            if (existing is { } old && handles.Skeletons.Require(old, site) != shape)
                throw new ArgumentException($"{handles.Skeletons.Describe(old.Index)}, has {handles.Skeletons[old]}, not {shape}.",
                    nameof(joints));
            var handle = existing ?? handles.Skeletons.Add(shape, name, site);
            var instruction = existing is null
                ? new Instruction(Operation.Add, ResourceKind.Skeleton, handle, site, shape)
                : new Instruction(Operation.Change, ResourceKind.Skeleton, handle, site);
            queue.Push(instruction, MemoryMarshal.AsBytes(joints), MemoryMarshal.AsBytes(morphWeights));
            return handle;
        }
    }

    /// <summary>Adds an object if the handle is the default, and otherwise changes it. Gives what is wrong, or null.</summary>
    public string? SetObject(ref ObjectHandle handle, in RenderObject description, CallSite site, bool isExtraction)
    {
        using (Enter())
        {
            if (handles.Problem(handle.Id, description, isExtraction ? null : site, allowRemoving: isExtraction) is { } problem)
                return problem;
            var operation = handle == default ? Operation.Add : Operation.Change;
            if (operation == Operation.Add)
                handle = new ObjectHandle(handles.Objects.Add(default, null, site));
            handles.Objects[handle.Id] = (description.Mesh, description.Material, description.Skeleton);
            queue.Push(new Instruction(operation, ResourceKind.Object, handle.Id, site), BytesOf(description));
            return null;
        }
    }

    public void MoveObjects(ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<Matrix4x4> transforms, CallSite site)
    {
        if (objects.Length != transforms.Length)
            throw new ArgumentException($"There are {objects.Length} objects, but {transforms.Length} transforms.", nameof(transforms));
        using (Enter())
        {
            foreach (var handle in objects)
                handles.Objects.ThrowIfInvalid(handle.Id, site);
            queue.Push(new Instruction(Operation.Patch, ResourceKind.Object, default, site), MemoryMarshal.AsBytes(objects),
                MemoryMarshal.AsBytes(transforms));
        }
    }

    public void ThrowIfInvalid(ResourceKind kind, Handle handle, CallSite site)
    {
        using (Enter())
            handles[kind].ThrowIfInvalid(handle, site);
    }

    public void Remove(ResourceKind kind, Handle handle, CallSite site)
    {
        using (Enter())
        {
            handles[kind].Remove(handle, site);
            queue.Push(new Instruction(Operation.Delete, kind, handle, site));
        }
    }

    private static ReadOnlySpan<byte> BytesOf<T>(in T value) where T : unmanaged =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref Unsafe.AsRef(in value)), Unsafe.SizeOf<T>());

    private Lock.Scope Enter()
    {
        uploader.ThrowIfDisposed();
        return queue.Lock.EnterScope();
    }

    private HandleTable<TextureContents> TexturesOf(ResourceKind kind) =>
        kind == ResourceKind.CubeTexture ? handles.CubeTextures : handles.Textures;

    private Handle SetMesh(Handle? existing, MeshContents contents, string? name, CallSite site)
    {
        try
        {
            using (Enter())
            {
                if (existing is { } old)
                    handles.Meshes.ThrowIfInvalid(old, site);
                var handle = existing ?? handles.Meshes.Add(default, name, site);
                handles.Meshes[handle] = (contents, contents.Info.Bounds);
                queue.Push(new Instruction(existing is null ? Operation.Add : Operation.Change, ResourceKind.Mesh, handle, site, contents));
                return handle;
            }
        }
        catch
        {
            contents.Pinned.Abandon(uploader);
            throw;
        }
    }

    private MaterialArchetype GetArchetype<[DynamicallyAccessedMembers(MaterialLayout.FieldsOf)] T>() where T : unmanaged, IMaterial
    {
        lock (_archetypes)
        {
            if (_archetypes.TryGetValue(typeof(T), out var known))
                return known;
        }

        // Outside the lock, since it may run the shader compiler. The loser of a race is dropped before it holds anything.
        var fresh = new MaterialArchetype(MaterialLayout.Of<T>(uploader.Device), uploader);
        lock (_archetypes)
            return _archetypes.TryAdd(typeof(T), fresh) ? fresh : _archetypes[typeof(T)];
    }

    /// <summary>A texture that the material already holds is fine, even if it has been removed since.</summary>
    private TextureSlots CheckTextures(MaterialLayout layout, ReadOnlySpan<byte> bytes, MaterialLayout? heldLayout,
        in TextureSlots held, CallSite site)
    {
        var slots = new TextureSlots();
        for (var i = 0; i < layout.Textures.Length; i++)
        {
            var field = layout.Textures[i];
            var (handle, table) = (field.ReadHandle(bytes), field.Kind == FieldKind.CubeTexture ? handles.CubeTextures : handles.Textures);
            var isHeld = false;
            for (var k = 0; k < heldLayout?.Textures.Length; k++)
                isHeld |= held[k] == handle.Index && heldLayout.Textures[k].Kind == field.Kind && table.IsLatest(handle);
            if (!handle.IsDefault && !isHeld && table.Problem(handle, site) is { } problem)
                throw new ArgumentException($"{layout.Type.Name}.{field.Name}: {problem}");
            slots[i] = handle.Index;
        }
        return slots;
    }
}
