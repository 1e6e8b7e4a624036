using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Equalities;

/// <summary>
/// A seeded scene and its edits. A feature joins all five equalities by being rolled here: a component through <see cref="Node.With"/>,
/// a new kind of resource as a <see cref="ResourceSpec"/>, and a new kind of change as a line of <see cref="Edits"/>.
/// </summary>
internal sealed partial class RandomScene
{
    private const int MaxSuns = 2, MaxLamps = 3;

    private readonly Random _random;
    private readonly Queue<Action> _dueEdits = new();
    private readonly AntiAliasing _smoothing;
    private readonly PixelFormat _otherFormat;
    private readonly int _cube, _groundTexture;

    /// <summary>What was made up to here is picked by no edit.</summary>
    private readonly int _lastFixture;
    private int _lastId;

    public RandomScene(int seed)
    {
        _random = new Random(seed);

        // One of each for a whole scene: a sample count needs its own pipelines, and lavapipe compiles them anew for each format.
        _smoothing = (AntiAliasing)((uint)seed % 3);
        _otherFormat = Formats[(uint)seed % Formats.Length];

        // The ground catches shadows, and a lamp always casts some.
        (_cube, _groundTexture) = (Add(new MeshSpec(0, Vector4.One)), Add(RollTexture()));
        Add(new Node(Transform.At(0, -2, 0) with { Scale = new Vector3(14, 0.1f, 14) })
        {
            Mesh = _cube,
            Material = Add(RollMaterial(Styles[0]) with { Texture = _groundTexture }),
        });
        Add(new Node(Transform.LookingAt(new Vector3(1, 9, 2), Vector3.Zero))
            .With(new SpotLight { Intensity = 40, CastsShadows = true, ShadowMapSize = 64 }));
        Add(new Node(RollPlace(isChild: false)) { Mesh = Add(new MeshSpec(SceneShapes.Wire, RollColor())), Material = Add(Styles[3]) });
        Array.ForEach(Rig.Clips, AddRig);
        AddCameras();
        _lastFixture = _lastId;

        Repeat(5, () => Add(RollTexture()));
        Repeat(2, () => Add(RollCube()));
        Repeat(2, () => Add(RollSkeleton()));
        for (var shape = 0; shape < SceneShapes.Count; shape++)
            Add(RollMesh(shape) with { Loading = SceneShapes.CanBeOnDemand(shape) ? (Loading)(1 + shape % 2) : Loading.Pinned });
        foreach (var style in Styles)
            Add(RollMaterial(style));
        Add(RollPointLight());
        Add(RollSun());
        Repeat(30, AddObject);
        Repeat(8, Reparent);
        ChangeSky();
        Scene = Scene with { Pointers = RollPointers() };
    }

    public SceneDescription Scene { get; private set; } = new();

    private Action[] Edits =>
    [
        AddObject,
        AddObject,
        AddObject,
        DestroySubtree,
        Reparent,
        ChangeSky,
        .. ViewEdits,
        .. FigureEdits,
        () => ChangeObject(node => node with { Parent = 0, Transform = RollPlace(isChild: false) }),
        () => ChangeObject(node => node with { Transform = RollPlace(node.Parent != 0) }),
        () => ChangeObject(node => node with { Transform = node.Transform with { Scale = node.Transform.Scale * new Vector3(-1, 1, 1) } }),
        () => ChangeObject(node => node.Mesh == 0 ? Dress(node) : node with { Mesh = Pick<MeshSpec>() }),
        () => ChangeObject(node => node with { Material = Pick<MaterialSpec>() }),
        () => ChangeObject(node => node.Has<ObjectData>() && Chance(0.3) ? node.Without<ObjectData>() : node.With(RollData())),
        () => ChangeObject(node => node with { Mesh = 0 }),
        () => ChangeObject(node => node.Has<Layers>() ? node.Without<Layers>() : node.With(RollLayers())),
        () => AddOrRemove<DirectionalLight>(MaxSuns, RollSun),
        () => ChangeNode(node => node.Has<DirectionalLight>(), _ => RollSun()),
        () => AddOrRemove<PointLight>(MaxLamps, RollPointLight),
        () => AddOrRemove<SpotLight>(MaxLamps, RollSpotLight),
        () => ChangeNode(node => node.Has<PointLight>(), _ => RollPointLight()),
        () => ChangeObject(node => node.Has<Hidden>() ? node.Without<Hidden>() : node.With(new Hidden())),
        () => ChangeNode(node => node.Has<PointLight>(), node => node with { Parent = PickRig().Hip, Transform = Transform.At(0, 2, 0) }),
        () => Replace<MeshSpec>(RollMesh(_random.Next(SceneShapes.Count))),
        () => Replace<TextureSpec>(RollTexture()),
        () => Replace<CubeSpec>(RollCube()),
        () => Replace<MaterialSpec>(RollMaterial(OneOf(Styles))),
        () => Replace<SkeletonSpec>(RollSkeleton()),
        () => Change<MeshSpec>(_ => RollMesh(_random.Next(SceneShapes.Count)) with { Loading = Loading.Pinned }),
        () => Change<MeshSpec>(mesh => mesh with { Tint = RollColor(), Loading = Loading.Pinned }),
        () => Change<TextureSpec>(_ => RollTexture()),
        () => Change<TextureSpec>(texture => texture with { CornerSeed = _random.Next(256) }),
        () => Change<CubeSpec>(_ => RollCube()),
        () => Change<CubeSpec>(cube => cube with { CornerSeed = _random.Next(256) }),
        () => Change<MaterialSpec>(_ => RollMaterial(OneOf(Styles))),
        () => Change<MaterialSpec>(material => material with { Value = material.Value with { Roughness = Between(0.4f, 1) } }),
        () => Change<MaterialSpec>(material => material with { Texture = Pick<TextureSpec>() }),
        () => Change<SkeletonSpec>(_ => RollSkeleton()),
    ];

    /// <summary>Makes some edits. They are dealt like cards, so that every kind comes up before any comes again.</summary>
    public SceneDescription Edit(int count = 6)
    {
        for (var i = 0; i < count; i++)
        {
            if (_dueEdits.Count == 0)
            {
                var deck = Edits;
                _random.Shuffle(deck);
                Array.ForEach(deck, _dueEdits.Enqueue);
            }
            _dueEdits.Dequeue()();
        }
        return Scene = Scene with { Pointers = RollPointers() };
    }

    /// <summary>Moves every object. It is no ordinary edit, since it leaves nothing still whose shadow could be kept.</summary>
    public SceneDescription MoveAll()
    {
        foreach (var id in NodesThat(node => node.Material != 0))
        {
            var node = Scene.Nodes[id];
            Scene = Scene.With(id, node with { Transform = RollPlace(node.Parent != 0) with { Scale = node.Transform.Scale } });
        }
        return Scene;
    }

    private static void Repeat(int count, Action action)
    {
        for (var i = 0; i < count; i++)
            action();
    }

    private int Add(ResourceSpec resource)
    {
        Scene = Scene.With(++_lastId, resource);
        return _lastId;
    }

    private int Add(Node node)
    {
        Scene = Scene.With(++_lastId, node);
        return _lastId;
    }

    private int Pick<T>() where T : ResourceSpec =>
        OneOf([.. Scene.Resources.Where(item => item.Key > _lastFixture && item.Value is T { IsRemoved: false }).Select(item => item.Key)]);

    private int[] NodesThat(Func<Node, bool> matches) => [.. Scene.Nodes.Keys.Where(id => id > _lastFixture && matches(Scene.Nodes[id]))];

    private int PickObject() => OneOf(NodesThat(node => node.Material != 0));

    private void Change<T>(Func<T, T> change) where T : ResourceSpec
    {
        var id = Pick<T>();
        Scene = Scene.With(id, change((T)Scene.Resources[id]));
    }

    /// <summary>The users of the old one keep it.</summary>
    private void Replace<T>(T fresh) where T : ResourceSpec
    {
        var (old, added) = (Pick<T>(), Add(fresh));
        Scene = Scene.With(old, Scene.Resources[old] with { IsRemoved = true });
        if (Scene.SkyTexture == old)
            Scene = Scene with { SkyTexture = added };
        if (Scene.Panorama == old)
            Scene = Scene with { Panorama = added };
    }

    private void ChangeNode(Func<Node, bool> matches, Func<Node, Node> change)
    {
        if (OneOf(NodesThat(matches)) is not 0 and var id)
            Scene = Scene.With(id, change(Scene.Nodes[id]));
    }

    private void ChangeObject(Func<Node, Node> change) => ChangeNode(node => node.Material != 0, change);

    private void AddOrRemove<T>(int most, Func<Node> roll)
    {
        var present = NodesThat(node => node.Has<T>());
        if (present.Length < most)
            Add(roll());
        else
            Scene = Scene with { Nodes = Scene.Nodes.RemoveRange(Scene.Subtree(OneOf(present))) };
    }

    private void AddObject()
    {
        var node = Dress(new Node(RollPlace(isChild: false)));
        Add(Chance(0.5) ? node.With(RollData()) : node);
    }

    private void DestroySubtree()
    {
        if (PickObject() is not 0 and var id)
            Scene = Scene with { Nodes = Scene.Nodes.RemoveRange(Scene.Subtree(id)) };
    }

    private void Reparent()
    {
        var (child, parent) = (PickObject(), PickObject());
        if (child != 0 && !Scene.Subtree(child).Contains(parent))
            Scene = Scene.With(child, Scene.Nodes[child] with { Parent = parent, Transform = RollPlace(isChild: true) });
    }

    private void ChangeSky() => Scene = Scene with
    {
        Sky = RollSky(),
        SkyTexture = Chance(0.3) ? Pick<CubeSpec>() : 0,
        Panorama = Chance(0.3) ? Pick<TextureSpec>() : 0,
    };
}
