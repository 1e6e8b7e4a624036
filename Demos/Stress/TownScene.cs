using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Stress;

/// <summary>A town as entities and resources, and the changes that the demo makes to it.</summary>
internal sealed class TownScene
{
    private const float HopHeight = 0.15f;
    private static readonly QueryDescription Drawable = new QueryDescription().WithAll<Transform, MeshHandle>();

    private readonly World _world;
    private readonly Renderer _renderer;
    private readonly Town _town;
    private readonly MeshHandle[] _meshes;
    private readonly TextureHandle[] _textures;
    private readonly MaterialHandle[] _materials;
    private readonly Entity[] _entities;
    private readonly int[] _movers;
    private readonly Random _random = new(1);
    private float _lift;

    public TownScene(World world, Renderer renderer, Town town, double movingPercent)
    {
        (_world, _renderer, _town) = (world, renderer, town);
        _meshes = [.. town.Meshes.Select(mesh => renderer.AddMesh(mesh))];
        _textures = [.. town.Textures.Select(Add)];
        _materials = [.. town.Materials.Select(Add)];
        _entities = [.. town.Objects.Select(Create)];

        // Cars and people before houses, and the ground last of all.
        int[] shuffled = [.. Enumerable.Range(1, _entities.Length - 1)];
        _random.Shuffle(shuffled);
        var count = (int)Math.Round(_entities.Length * movingPercent / 100);
        _movers = [.. shuffled.OrderBy(i => !town.Objects[i].Lively).Append(0).Take(count).Order()];
    }

    public bool MovesInParallel { get; init; }

    /// <summary>The movers hop.</summary>
    public void Move(GameTime time)
    {
        var lift = HopHeight * MathF.Abs(MathF.Sin((float)time.Total * 4 + 0.1f));
        var rise = lift - _lift;
        _lift = lift;
        if (_movers.Length < _entities.Length)
        {
            foreach (var i in _movers)
                _world.Get<Transform>(_entities[i]).Position.Y += rise;
        }
        else if (MovesInParallel)
        {
            _world.ParallelChunks(Drawable, new Hop(rise));
        }
        else
        {
            foreach (var chunk in _world.Chunks(Drawable))
                new Hop(rise).Update(chunk);
        }
    }

    /// <summary>Whatever still uses a replaced resource keeps it alive, until it is replaced in its turn.</summary>
    public void Churn(int objectCount)
    {
        var (mesh, texture, material) = (_random.Next(_meshes.Length), _random.Next(_textures.Length), _random.Next(_materials.Length));
        _renderer.RemoveMesh(_meshes[mesh]);
        _meshes[mesh] = _renderer.AddMesh(_town.Meshes[mesh]);
        _renderer.RemoveTexture(_textures[texture]);
        _textures[texture] = Add(_town.Textures[texture]);

        // Left alone, each material would come to keep a copy of its own alive.
        for (var i = 0; i < _materials.Length; i++)
        {
            if (_town.Materials[i].Texture == texture)
                _renderer.UpdateMaterial(_materials[i], Describe(_town.Materials[i]));
        }
        _renderer.RemoveMaterial(_materials[material]);
        _materials[material] = Add(_town.Materials[material]);

        for (var i = 0; i < objectCount; i++)
        {
            var index = _random.Next(_entities.Length);
            var place = _world.Read<Transform>(_entities[index]);
            _world.Destroy(_entities[index]);
            _entities[index] = Create(_town.Objects[index], place);
        }
    }

    private TextureHandle Add(TownTexture texture) => _renderer.AddTexture(new TextureData(texture.Size, texture.Size, texture.Pixels));

    private MaterialHandle Add(TownMaterial material) => _renderer.AddMaterial(Describe(material));

    private PbrMaterial Describe(TownMaterial material) => new()
    {
        BaseColor = material.Color,
        Metallic = material.Metallic,
        Roughness = material.Roughness,
        BaseColorTexture = _textures[material.Texture],
    };

    private Entity Create(TownObject item) =>
        Create(item, new Transform
        {
            Position = item.Position,
            Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, item.Yaw),
            Scale = item.Scale,
        });

    private Entity Create(TownObject item, Transform place) => _world.Create(place, _meshes[item.Mesh], _materials[item.Material]);

    private readonly record struct Hop(float Rise) : IChunkJob
    {
        public void Update(Chunk chunk)
        {
            foreach (ref var transform in chunk.Write<Transform>())
                transform.Position.Y += Rise;
        }
    }
}
