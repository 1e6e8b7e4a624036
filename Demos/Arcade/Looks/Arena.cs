using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

/// <summary>A floor of basalt columns at night, in a ring of taller ones on which crystals shine.</summary>
internal sealed class Arena
{
    public const float Radius = 20;

    private const float TileRadius = 1.1f, Rim = Radius + 1, Outskirts = 17;

    private static readonly TileMaterial Still = new(Glow: new(0.1f, 0.45f, 1), Vector2.Zero, RippleStart: -100);

    private readonly Game _game;
    private readonly MaterialHandle _stone;
    private readonly Random _random = new(3);

    public Arena(Game game)
    {
        (_game, _stone) = (game, game.Renderer.AddMaterial(Still));
        game.Renderer.Sky = new Sky
        {
            Zenith = new(0.1f, 0.15f, 0.42f),
            Horizon = new(0.06f, 0.035f, 0.14f),
            Ground = new(0.02f, 0.015f, 0.05f),
            Ambient = 1,
            FogDensity = 0.008f,
        };
        var moon = new DirectionalLight { Color = new(0.62f, 0.7f, 1), Intensity = 1.7f, ShadowDistance = 50, ShadowMapSize = 1024 };
        game.World.Create(Transform.LookingAt(new(-5, 6, 1.5f), Vector3.Zero), moon);
        LayTiles();
    }

    /// <summary>Sends a ring of light through the seams.</summary>
    public void Ripple(Vector2 from, GameTime time) =>
        _game.Renderer.UpdateMaterial(_stone, Still with { RippleCenter = from, RippleStart = (float)time.Total });

    private void LayTiles()
    {
        // Shafts under the level floor would never be seen, but would still be drawn.
        var (slab, pillar) = (_game.Renderer.AddMesh(Models.Tile(depth: 0.02f)), _game.Renderer.AddMesh(Models.Tile(depth: 2.2f)));
        var crystals = _game.Renderer.AddMesh(Models.Crystals(_random));
        var gems = Array.ConvertAll<Vector3, Glow>([new(0.05f, 1, 0.6f), new(0.2f, 0.45f, 1)], color => new Glow(color,
            _game.Renderer.AddMaterial(new PbrMaterial { BaseColor = new(color, 1), Roughness = 0.25f, Emissive = color * 0.7f })));
        const int Reach = (int)((Rim + Outskirts) / TileRadius);
        for (var row = -Reach; row <= Reach; row++)
        {
            for (var column = -Reach; column <= Reach; column++)
            {
                var place = new Vector2((column + (row / 2f)) * MathF.Sqrt(3), row * 1.5f) * TileRadius;
                var beyond = place.Length() - Rim;
                if (beyond > Outskirts)
                    continue;

                // The near side falls away, so that it never hides the hero.
                var slope = 0.25f * Math.Clamp((8 - place.Y) / 6, -1, 1);
                var height = beyond < 0 ? 0 : (beyond * slope) + _random.Between(0.3f, 1.5f);
                var look = new Vector4(_random.Between(0.7f, 1.25f), _random.Between(0.32f, 0.55f),
                    beyond switch { < -1.8f => 1, < 0 => 8, _ => 0 }, 0);
                var placed = Transform.At(place.AtHeight(height)) with { Scale = new(TileRadius, 1, TileRadius) };
                _game.World.Create(placed, beyond < -2 ? slab : pillar, _stone, new ObjectData(look));
                if (beyond is > 0 and < 7 && _random.Next(14) == 0)
                    AddCrystals(place.AtHeight(height), crystals, gems[_random.Next(gems.Length)]);
            }
        }
    }

    private void AddCrystals(Vector3 foot, MeshHandle mesh, Glow gem)
    {
        var size = _random.Between(0.6f, 1.3f);
        var turned = new Transform { Position = foot, Rotation = Ground.Facing(Ground.Direction(foot.X * foot.Z)), Scale = new(size) };
        _game.World.Create(turned, mesh, gem.Material);

        var lamp = foot + (-foot.Place().AtMost(1.5f)).AtHeight(2.5f * size);
        _game.World.Create(Transform.At(lamp), new PointLight { Color = gem.Color, Intensity = 45 * size, Range = 8 });
    }
}
