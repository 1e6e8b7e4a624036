using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Crowd;

/// <summary>Rings of figures on a round square. Some rings walk or run around it, and the others dance.</summary>
internal sealed class Festival
{
    private const float RingWidth = 1.9f;
    private const float Spacing = 1.7f;

    private static readonly int[] Skins = [0xf6d0b1, 0xe0a878, 0xa86f4c, 0x6f4530];
    private static readonly int[] Hairs = [0x2a1d18, 0x5b3620, 0xd9a441, 0xa6431f, 0xcfcfd4];
    private static readonly int[] Shirts = [0xe8453c, 0xf6a623, 0xf9dc4a, 0x3fb86b, 0x1fb5c4, 0x3b78e0, 0x9a5fd6, 0xf27bb0, 0xf7f4ee];
    private static readonly int[] Trousers = [0x2f4470, 0x33363f, 0x5b7fb0, 0x8a6f4d];

    private readonly World _world;
    private readonly Random _random = new(1);
    private readonly List<(Entity Entity, float RadiansPerSecond)> _rings = [];
    private readonly List<Entity> _dancers = [];
    private double _changesDue;

    public Festival(World world, Renderer renderer, int figureCount)
    {
        _world = world;
        MeshHandle[] bodies = [.. Enumerable.Range(0, Math.Min(figureCount, 27)).Select(i => renderer.AddMesh(Body.Model(OutfitOf(i))))];
        var cloth = renderer.AddMaterial(new PbrMaterial { Roughness = 0.65f });
        for (var ring = 0; figureCount > 0; ring++)
        {
            Radius = (ring + 1) * RingWidth;
            var count = Math.Min(figureCount, (int)(MathF.Tau * Radius / Spacing));
            figureCount -= count;
            AddRing(ring, count, bodies, cloth);
        }

        world.Create(Transform.Identity, renderer.AddMesh(Ground()),
            renderer.AddMaterial(new PbrMaterial { Roughness = 0.9f, CastsShadows = false }));
    }

    /// <summary>Of the outermost ring, in metres.</summary>
    public float Radius { get; }

    /// <summary>Turns the rings, and has each dancer fade to another dance about every six seconds.</summary>
    public void Update(GameTime time)
    {
        foreach (var (ring, speed) in _rings)
            _world.Get<Transform>(ring).RotateY(speed * time.Delta);
        for (_changesDue += time.Delta * _dancers.Count / 6; _changesDue >= 1; _changesDue--)
            _world.Get<AnimationPlayer>(Pick(_dancers)).Play(Pick(Moves.Dances), fadeSeconds: 0.4f);
    }

    private void AddRing(int number, int count, MeshHandle[] bodies, MaterialHandle cloth)
    {
        var (gait, speed) = (number % 3) switch { 0 => (null, 0), 1 => (Moves.Walk, 1.3f), _ => (Moves.Run, -3f) };
        var ring = _world.Create(Transform.Identity);
        if (gait is not null)
            _rings.Add((ring, speed / Radius));
        for (var i = 0; i < count; i++)
        {
            var (angle, size) = ((i + Between(0, 0.4f)) * MathF.Tau / count, Between(0.85f, 1.1f));
            var position = new Vector3(MathF.Sin(angle), 0, MathF.Cos(angle)) * (Radius + Between(-0.3f, 0.3f));
            var place = new Transform { Position = position, Scale = new(size) };
            place.RotateY(angle + MathF.Sign(speed) * MathF.PI / 2);

            var figure = _world.Create(place, Pick(bodies), cloth, new MorphWeights([MathF.Pow(Between(0, 1.1f), 3)]));
            _world.SetParent(figure, ring);
            Rig.Attach(_world, figure, gait ?? Pick(Moves.Dances), time: Between(0, 2), speed: 1 / size);
            if (gait is null)
                _dancers.Add(figure);
        }
    }

    /// <summary>A band of stone under each ring, and grass beyond.</summary>
    private Mesh Ground()
    {
        const int Sides = 96;
        int[] stones = [0xb9b4a8, 0xc98f6b, 0xd9cdb4];
        var (positions, colors) = (new List<Vector3>(), new List<Vector4>());
        for (var (band, inner) = (0, 0f); inner < 2000; band++)
        {
            var isPaved = inner < Radius + RingWidth;
            var outer = isPaved ? (band + 0.5f) * RingWidth : inner * 3;
            for (var i = 0; i < Sides; i++)
                positions.AddRange(At(inner, i), At(outer, i), At(outer, i + 1), At(inner, i), At(outer, i + 1), At(inner, i + 1));
            colors.AddRange(Enumerable.Repeat(Body.Linear(isPaved ? stones[band % 3] : 0x6f9a4e), 6 * Sides));
            inner = outer;
        }

        return new MeshBuilder([.. positions]).WithColors([.. colors]).Build();

        static Vector3 At(float radius, int side) =>
            new Vector3(float.SinPi(2f * side / Sides), 0, float.CosPi(2f * side / Sides)) * radius;
    }

    private Outfit OutfitOf(int number) =>
        new(Pick(Skins), Pick(Hairs), Shirts[number % Shirts.Length], Pick(Trousers), HasBun: number % 2 == 0, HasSleeves: number % 5 < 2);

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private float Between(float least, float most) => float.Lerp(least, most, _random.NextSingle());
}
