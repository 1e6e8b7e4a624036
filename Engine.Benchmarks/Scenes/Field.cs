using Engine.Hosting;
using Engine.Rendering;

namespace Engine.Benchmarks;

/// <summary>A square of still boxes, which take their meshes and materials in turn.</summary>
/// <param name="Changes">The materials that get a new colour in each frame.</param>
internal sealed record Field(int Objects, int Meshes = 100, int Materials = 100, int Textures = 10, int Lights = 0, int Changes = 0)
{
    private const int TextureSide = 32;
    private const float Side = 400;

    private static readonly QueryDescription Lamps = new QueryDescription().WithAll<Transform, PointLight>();

    public Action<Game> Prepare()
    {
        Mesh[] meshes = [.. Enumerable.Range(0, Meshes).Select(i => Shapes.Box(new(1, 1 + 2f * i / Meshes, 1)))];
        return game => Fill(game, meshes);
    }

    private static Transform PlaceOf(int index, int count, float height)
    {
        var perRow = (int)Math.Ceiling(Math.Sqrt(count));
        return Transform.At((index % perRow - perRow / 2f) * Side / perRow, height, (index / perRow - perRow / 2f) * Side / perRow);
    }

    private void Fill(Game game, Mesh[] shapes)
    {
        var (world, renderer, random) = (game.World, game.Renderer, new Random(1));
        var meshes = Array.ConvertAll(shapes, shape => renderer.AddMesh(shape));
        TextureHandle[] textures = [.. Enumerable.Range(0, Textures).Select(_ => renderer.AddTexture(Noise()))];
        MaterialHandle[] materials = [.. Enumerable.Range(0, Materials).Select(i => renderer.AddMaterial(Paint(i)))];
        for (var i = 0; i < Objects; i++)
            world.Create(PlaceOf(i, Objects, height: 0), meshes[i % Meshes], materials[i % Materials]);
        for (var i = 0; i < Lights; i++)
            world.Create(PlaceOf(i, Lights, height: 3), new PointLight { Range = 6 });

        game.OnUpdate(time =>
        {
            for (var change = 0; change < Changes; change++)
            {
                var i = random.Next(Materials);
                renderer.UpdateMaterial(materials[i], Paint(i));
            }
            foreach (var chunk in world.Chunks(Lamps))
            {
                foreach (ref var lamp in chunk.Write<Transform>())
                    lamp.Position.X += time.Frame % 120 < 60 ? 0.05f : -0.05f;
            }
        });

        PbrMaterial Paint(int index) =>
            new()
            {
                BaseColor = new(random.NextSingle(), random.NextSingle(), random.NextSingle(), 1),
                BaseColorTexture = textures[index % Textures]
            };

        TextureData Noise()
        {
            var texels = new byte[TextureSide * TextureSide * 4];
            random.NextBytes(texels);
            return new TextureData(TextureSide, TextureSide, texels);
        }
    }
}
