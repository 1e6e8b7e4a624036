using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>
/// One load of one file. All that can make the file fail is read first, and only then is anything given to the renderer; if that
/// fails or is cancelled, it is taken back.
/// </summary>
internal sealed class GltfLoader(
    GltfDocument document, string name, ModelOptions options, IProgress<float>? progress, CancellationToken cancellation)
{
    /// <summary>A smaller mesh costs less to draw whole than its extra batches would.</summary>
    private const int FewestIndicesForLevels = 3 * 200;

    private readonly Lock _progressLock = new();
    private readonly ConcurrentDictionary<TextureRequest, TextureHandle> _textures = [];
    private readonly Dictionary<int, TexCoordLayout> _layouts = [];
    private int _steps, _stepsDone;

    public Model Load(Renderer renderer)
    {
        var tree = new NodeTree(document.Root.LogicalNodes, document.Warnings);
        var primitives = FindPrimitives();
        var surfaces = primitives.Select(SurfaceOf).Distinct().ToArray();
        var images = FindImages(surfaces);
        _steps = primitives.Length + images.Length + 1;

        var meshes = ReadMeshes(primitives);
        var parts = Array.ConvertAll(meshes, mesh => new ModelPart(mesh));
        var partsOfMeshes = primitives.Zip(parts).ToLookup(pair => pair.First.LogicalParent.LogicalIndex, pair => pair.Second);
        var reader = new NodeReader(document, partsOfMeshes, options);
        ModelNode[] nodes = [.. document.Root.LogicalNodes.Select(reader.Read)];
        var animations = new AnimationReader(document, nodes).ReadAll(cancellation);

        var resources = new ModelResources(renderer);
        try
        {
            ForEach(images.Length, i => AddTextures(resources, images[i].Key, images[i]));
            var materials = surfaces.ToDictionary(surface => surface, surface => AddMaterial(resources, surface));
            for (var i = 0; i < parts.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                var mesh = primitives[i].LogicalParent;
                parts[i].Mesh = resources.Add(meshes[i], $"{name}: {mesh.Name ?? $"meshes[{mesh.LogicalIndex}]"}");
                parts[i].Material = materials[SurfaceOf(primitives[i])];
            }
            FinishStep();
            var template = new ModelTemplate(nodes, tree, FindScenes(tree));
            return new Model(name, resources, template, document.Root.DefaultScene?.LogicalIndex ?? 0, animations, document.Warnings.Lines);
        }
        catch
        {
            resources.Dispose();
            throw;
        }
    }

    private static Surface SurfaceOf(MeshPrimitive primitive)
    {
        var isTriangles = PrimitiveIndices.TopologyOf(primitive.DrawPrimitiveType) == Topology.Triangles;
        var canBeLit = isTriangles || primitive.GetVertexAccessor("NORMAL") is not null;
        return new(primitive.Material, primitive.Material?.Unlit == true || !canBeLit);
    }

    /// <summary>Those that a node uses and that have something to draw.</summary>
    private MeshPrimitive[] FindPrimitives()
    {
        var found = new List<MeshPrimitive>();
        long allIndices = 0, morphedVertices = 0;
        foreach (var mesh in document.Root.LogicalNodes.Select(node => node.Mesh).Where(mesh => mesh is not null).Distinct())
        {
            var targets = PrimitiveReader.CountTargets(mesh);
            foreach (var primitive in mesh.Primitives)
            {
                var indices = PrimitiveReader.CountIndices(document, primitive);
                if (indices == 0)
                    continue;
                found.Add(primitive);
                var vertices = Math.Min(indices, document.Accessors.Count(primitive.GetVertexAccessor("POSITION").LogicalIndex));
                allIndices += indices;
                morphedVertices += primitive.MorphTargetsCount > 0 ? targets * vertices : 0;
            }
        }
        AssetLimits.Check(allIndices, AssetLimits.Indices, "indices");
        AssetLimits.Check(morphedVertices, AssetLimits.MorphedVertices, "vertices in its morph targets");
        return [.. found];
    }

    /// <summary>Reads the materials once with no textures, only to learn which they ask for.</summary>
    private IGrouping<int, TextureRequest>[] FindImages(Surface[] surfaces)
    {
        var requests = new List<TextureRequest>();
        foreach (var surface in surfaces)
        {
            var reader = new MaterialReader(surface.Material, LayoutOf(surface.Material), request =>
            {
                requests.Add(request);
                return default;
            });
            _ = surface.IsUnlit ? reader.ReadUnlit().Key : reader.ReadLit().Key;
        }
        if (requests.Exists(request => request.Image is null))
            document.Warnings.Add("A texture has no image that can be read, and was left out.");
        return [.. requests.Distinct().Where(request => request.Image is not null).GroupBy(request => request.Image!.Value)];
    }

    private (string Name, int[] Roots)[] FindScenes(NodeTree tree) => document.Root.LogicalScenes.Count == 0
        ? [("", [.. tree.Roots])]
        : [.. document.Root.LogicalScenes.Select(scene =>
            (scene.Name ?? "", scene.VisualChildren.Select(node => node.LogicalIndex).ToArray()))];

    private TexCoordLayout LayoutOf(Material? material) => _layouts.TryGetValue(material?.LogicalIndex ?? -1, out var layout)
        ? layout
        : _layouts[material?.LogicalIndex ?? -1] = TexCoordLayout.For(material, document.Warnings);

    private Mesh[] ReadMeshes(MeshPrimitive[] primitives)
    {
        var targetCounts = primitives.Select(primitive => primitive.LogicalParent).Distinct()
            .ToDictionary(mesh => mesh, PrimitiveReader.CountTargets);
        var layouts = Array.ConvertAll(primitives, primitive => LayoutOf(primitive.Material));
        var meshes = new Mesh[primitives.Length];
        ForEach(meshes.Length, i =>
        {
            var mesh = new PrimitiveReader(document, primitives[i], layouts[i]).Read(targetCounts[primitives[i].LogicalParent]);
            meshes[i] = options.GeneratesLevels && mesh.Indices.Length >= FewestIndicesForLevels ? mesh.WithGeneratedLevels() : mesh;
        });
        return meshes;
    }

    /// <summary>
    /// An image is decoded once for all its uses, and let go before the next, so that a model's images are never all in memory.
    /// </summary>
    private void AddTextures(ModelResources resources, int index, IEnumerable<TextureRequest> requests)
    {
        var image = new Lazy<Image>(() => document.ReadImage(index));
        foreach (var request in requests)
        {
            try
            {
                _textures[request] = resources.Add(
                    request.ToTextureData(image.Value, options.Anisotropy), $"{name}: {document.DescribeImage(index)}");
            }
            catch (Exception error) when (AssetException.IsFaultOfFile(error) || error is NotSupportedException or LimitExceededException)
            {
                document.Warnings.Add($"{document.DescribeImage(index)} was left out. {error.Message}");
            }
        }
    }

    private MaterialHandle AddMaterial(ModelResources resources, Surface surface)
    {
        var reader = new MaterialReader(surface.Material, LayoutOf(surface.Material), _textures.GetValueOrDefault);
        var label =
            $"{name}: {(surface.Material is { } material ? material.Name ?? $"materials[{material.LogicalIndex}]" : "default material")}";
        return surface.IsUnlit ? resources.Add(reader.ReadUnlit(), label) : resources.Add(reader.ReadLit(), label);
    }

    private void ForEach(int count, Action<int> step)
    {
        try
        {
            var limits = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, count, limits, i =>
            {
                step(i);
                FinishStep();
            });
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private void FinishStep()
    {
        lock (_progressLock)
            progress?.Report((float)++_stepsDone / _steps);
    }

    /// <summary>One glTF material becomes two if it is used both with light and without.</summary>
    private readonly record struct Surface(Material? Material, bool IsUnlit);
}
