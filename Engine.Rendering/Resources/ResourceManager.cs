using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Applies instructions to the manager of each kind of resource, and brings the GPU's copy of them up to date.</summary>
internal sealed class ResourceManager : IInstructionSink, IDisposable
{
    private readonly Uploader _uploader;
    private readonly FrameClock _clock;
    private readonly Retirement _retirement;
    private readonly Queue<(ResourceKind Kind, int Index)> _removals = new();
    private int _dueRemovals;

    /// <param name="owned">Receives each part as it is made, so that the caller can dispose them if a later one fails.</param>
    public ResourceManager(Uploader uploader, FrameClock clock, RendererOptions options, List<IDisposable> owned)
    {
        (_uploader, _clock, _retirement) = (uploader, clock, new Retirement(clock));
        var device = uploader.Device;
        Handles = new HandleTables(device);
        Megabuffer = Own(new Megabuffer(uploader, options.MegabufferBytes));
        Calls = new ResourceCalls(Queue, Handles, Megabuffer, uploader);
        MeshTable = Own(new MeshTable(uploader, Megabuffer));
        Residency = new Residency(options.Eviction ?? EvictionPolicy.LeastRecentlyUsed(), Megabuffer, MeshTable,
            uploader, _retirement, DescribeMesh);
        Meshes = new MeshManager(MeshTable, Residency, _retirement);
        Textures = Own(new TextureManager(ResourceKind.Texture, NullTexture(TextureShape.Flat, 1), uploader, _retirement));
        CubeTextures = Own(new TextureManager(ResourceKind.CubeTexture, NullTexture(TextureShape.Cube, 6), uploader, _retirement));
        TextureArrays = Own(new TextureArrays(device, Textures, CubeTextures, options.TextureSlots, options.CubeTextureSlots));
        Materials = new MaterialManager(Textures, CubeTextures, _retirement);
        Skeletons = Own(new SkeletonManager(MeshTable, Megabuffer, uploader, clock, _retirement));
        Storage = Own(new ObjectStorage(uploader));
        Batches = Own(new BatchTable(uploader, clock));
        Objects = new ObjectManager(Storage, Batches, Meshes, Materials, Skeletons, device.Profile);

        T Own<T>(T part) where T : IDisposable
        {
            owned.Add(part);
            return part;
        }

        TextureContents NullTexture(TextureShape shape, int faces) =>
            TextureContents.Upload(uploader, "null texture",
                new TextureData(1, 1, Enumerable.Repeat(byte.MaxValue, 4 * faces).ToArray()), shape);
    }

    public GraphicsDevice Device => _uploader.Device;

    public InstructionQueue Queue { get; } = new();

    public HandleTables Handles { get; }

    public ResourceCalls Calls { get; }

    public Megabuffer Megabuffer { get; }

    public MeshTable MeshTable { get; }

    public Residency Residency { get; }

    public MeshManager Meshes { get; }

    public TextureManager Textures { get; }

    public TextureManager CubeTextures { get; }

    public TextureArrays TextureArrays { get; }

    /// <summary>The bindless arrays for this frame, or null under the Bound profile.</summary>
    public ResourceSet? TextureArraySet { get; private set; }

    public MaterialManager Materials { get; }

    public SkeletonManager Skeletons { get; }

    public ObjectStorage Storage { get; }

    public BatchTable Batches { get; }

    public ObjectManager Objects { get; }

    public ResourceStatistics Statistics
    {
        get
        {
            var materialBytes = 0L;
            foreach (var archetype in Materials.Archetypes)
                materialBytes += archetype.Data.DeviceBytes;
            return new ResourceStatistics
            {
                Meshes = new(Meshes.Count, Megabuffer.Used),
                Textures = new(Textures.Count, Textures.Bytes),
                CubeTextures = new(CubeTextures.Count, CubeTextures.Bytes),
                Materials = new(Materials.Count, materialBytes),
                Skeletons = new(Skeletons.Count, Skeletons.Poses.DeviceBytes),
                Objects = new(Objects.Count, Storage.Inputs.DeviceBytes + Storage.Data.DeviceBytes),
                MegabufferBytes = Megabuffer.Buffer.Size,
                PeakResidentMeshBytes = Megabuffer.PeakUsed,
                TotalMeshBytes = Residency.TotalBytes,
                StagingBytes = _uploader.StagingBytes,
                Loads = Residency.Loads,
                Evictions = Residency.Evictions,
            };
        }
    }

    public void ApplyInstructions() => Queue.Drain(this);

    /// <summary>The removals so far take effect when this extraction ends; later ones wait for the next.</summary>
    public void BeginExtraction()
    {
        ApplyInstructions();
        _dueRemovals = _removals.Count;
    }

    public void EndExtraction()
    {
        if (_dueRemovals > 0)
        {
            lock (Queue.Lock)
            {
                var left = _dueRemovals;
                foreach (var (kind, index) in _removals)
                {
                    if (left-- > 0)
                        Handles[kind].FinishRemoval(index);
                }
            }
        }

        // Whatever took hold of them before that is in the queue by now, and is counted before they are let go.
        ApplyInstructions();
        for (; _dueRemovals > 0; _dueRemovals--)
            Release(_removals.Dequeue());
        Objects.PatchMovedMaterials();
    }

    /// <summary>Frees what the finished frames held. The current frame must have waited for its slot.</summary>
    public void Recycle()
    {
        _retirement.FreeRanges();
        lock (Queue.Lock)
        {
            while (_retirement.TryTake(out var kind, out var index))
                Handles[kind].Free(index);
        }
    }

    /// <summary>Stages all that has changed. If it throws, the next call stages the rest.</summary>
    public void Flush()
    {
        Skeletons.Prepare();
        lock (_uploader.Gate)
            MeshTable.Refresh();
        MeshTable.Flush();
        Skeletons.Flush();
        Storage.Flush();
        Batches.Flush();
        foreach (var archetype in Materials.Archetypes)
            archetype.Data.Flush();
        if (Textures.ChangedSlots.Count + CubeTextures.ChangedSlots.Count > 0)
            Batches.ForgetTextureSets();
        TextureArraySet = TextureArrays.Prepare(_clock.Slot);
    }

    public void Apply(in Instruction instruction, ReadOnlySpan<byte> data)
    {
        var (operation, kind, target, site, subject) = instruction;
        var textures = kind == ResourceKind.CubeTexture ? CubeTextures : Textures;
        switch (operation, kind)
        {
            case (Operation.Add, ResourceKind.Mesh):
                Meshes.Add(target, (MeshContents)subject!);
                break;
            case (Operation.Change, ResourceKind.Mesh):
                Objects.ReplaceMesh(Meshes[target.Index], (MeshContents)subject!);
                break;
            case (Operation.Patch, ResourceKind.Mesh):
                Meshes.SetBounds(Meshes[target.Index], MemoryMarshal.Read<BoundingSphere>(data));
                break;
            case (Operation.Add, ResourceKind.Texture or ResourceKind.CubeTexture):
                textures.Add(target, (TextureContents)subject!);
                break;
            case (Operation.Change, ResourceKind.Texture or ResourceKind.CubeTexture):
                textures.Replace(textures[target.Index], (TextureContents)subject!);
                break;
            case (Operation.Add, ResourceKind.Material):
                Materials.Add(target, (MaterialArchetype)subject!, MemoryMarshal.Read<MaterialKey>(data), data[sizeof(MaterialKey)..]);
                break;
            case (Operation.Change, ResourceKind.Material):
                ChangeMaterial(Materials[target.Index], (MaterialArchetype)subject!, MemoryMarshal.Read<MaterialKey>(data),
                    data[sizeof(MaterialKey)..]);
                break;
            case (Operation.Add, ResourceKind.Skeleton):
                Skeletons.Add(target, (PoseShape)subject!, data);
                break;
            case (Operation.Change, ResourceKind.Skeleton):
                Skeletons.Pose(Skeletons[target.Index], data);
                break;
            case (Operation.Add, ResourceKind.Object):
                Objects.Add(target, MemoryMarshal.AsRef<RenderObject>(data), site);
                break;
            case (Operation.Change, ResourceKind.Object):
                Objects.Change(target.Index, MemoryMarshal.AsRef<RenderObject>(data), site);
                break;
            case (Operation.Patch, ResourceKind.Object):
                MoveObjects(data);
                break;
            case (Operation.Delete, ResourceKind.Object):
                Objects.Remove(target.Index);
                _retirement.Retire(kind, target.Index);
                break;
            default:
                _removals.Enqueue((kind, target.Index));
                break;
        }
    }

    /// <summary>Takes in what is still queued, so that the managers dispose that too.</summary>
    public void Dispose()
    {
        ApplyInstructions();
        foreach (var archetype in Materials.Archetypes)
            archetype.Dispose();
    }

    private string DescribeMesh(int index)
    {
        lock (Queue.Lock)
            return Handles.Meshes.Describe(index);
    }

    /// <summary>The data is the handles, and then as many matrices.</summary>
    private void MoveObjects(ReadOnlySpan<byte> data)
    {
        const int HandleBytes = 8, MatrixBytes = 64;
        var split = data.Length / (HandleBytes + MatrixBytes) * HandleBytes;
        Objects.Move(MemoryMarshal.Cast<byte, ObjectHandle>(data[..split]), MemoryMarshal.Cast<byte, Matrix4x4>(data[split..]));
    }

    private void ChangeMaterial(MaterialEntry material, MaterialArchetype archetype, MaterialKey key, ReadOnlySpan<byte> bytes)
    {
        var (oldArchetype, oldKey, oldTextures) = (material.Archetype, material.Key, material.Textures);
        Materials.Change(material, archetype, key, bytes);
        if (archetype != oldArchetype || key != oldKey || (Device.Profile == RenderProfile.Bound && !oldTextures.Equals(material.Textures)))
            Objects.ReplaceUsersOf(material);
    }

    private void Release((ResourceKind Kind, int Index) removal)
    {
        ISharedResources manager = removal.Kind switch
        {
            ResourceKind.Mesh => Meshes,
            ResourceKind.Texture => Textures,
            ResourceKind.CubeTexture => CubeTextures,
            ResourceKind.Material => Materials,
            _ => Skeletons,
        };
        manager.Release(removal.Index);
    }
}
