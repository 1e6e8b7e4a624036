using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

/// <param name="Radius">In metres; it also scales the model.</param>
internal sealed record Breed(float Radius, float Speed, int Health, int Points, MaterialHandle Shell, Glow Glow);

/// <summary>The beetles: their arrival, their crowding towards the hero, and their death.</summary>
internal sealed class Swarm(Game game, CommandBuffer commands, Effects effects, Random random)
{
    private const int MostBeetles = 4000, MostNeighbours = 64;

    private static readonly QueryDescription Beetles = new QueryDescription().WithAll<Transform, Beetle>();

    private readonly World _world = game.World;
    private readonly MeshHandle _mesh = game.Renderer.AddMesh(Models.Beetle());
    private readonly Grid _grid = new(MostBeetles);
    private readonly Grid.Member[] _neighbours = new Grid.Member[MostNeighbours];
    private readonly Breed _mite = NewBreed(game, effects, radius: 0.3f, speed: 2.3f, health: 1, points: 10, new(1, 0.05f, 0.22f));
    private readonly Breed _darter = NewBreed(game, effects, radius: 0.24f, speed: 4.2f, health: 1, points: 25, new(1, 0.42f, 0.03f));
    private readonly Breed _brute = NewBreed(game, effects, radius: 0.8f, speed: 1.7f, health: 14, points: 200, new(0.45f, 0.12f, 1));

    public int Kills { get; private set; }

    public int Points { get; private set; }

    public void ResetCounts() => (Kills, Points) = (0, 0);

    /// <summary>They come in from the rim in five streams, but never next to the hero.</summary>
    public void Spawn(int count, int wave, Vector2 hero, GameTime time)
    {
        for (var i = Math.Min(count, MostBeetles - _grid.Count); i > 0; i--)
        {
            var angle = wave + (random.Next(5) * MathF.Tau / 5) + random.Between(-0.4f, 0.4f);
            var place = Ground.Direction(angle) * (Arena.Radius - random.Between(0.5f, 4));
            place = Vector2.Distance(place, hero) < 8 ? -place : place;
            var breed = random.Next(100) switch { < 2 when wave > 2 => _brute, < 18 when wave > 1 => _darter, _ => _mite };
            var transform = new Transform { Position = place.AtHeight(0), Rotation = Ground.Facing(-place), Scale = new(breed.Radius) };
            commands.Create(transform, _mesh, breed.Shell, new Beetle(breed, breed.Health, breed.Speed * random.Between(0.8f, 1.2f)),
                ShellMaterial.Born(time, phase: random.Between(0, 100)), new Interpolated());
        }
    }

    /// <param name="keepsAway">Whether they only circle the hero.</param>
    public void Step(GameTime time, Vector2 hero, bool keepsAway)
    {
        _grid.Clear();
        foreach (var chunk in _world.Chunks(Beetles))
        {
            var transforms = chunk.Read<Transform>();
            for (var row = 0; row < chunk.Count; row++)
                _grid.Add(new Grid.Member(chunk.Entities[row], transforms[row].Position.Place(), transforms[row].Scale.X));
        }

        foreach (var chunk in _world.Chunks(Beetles))
        {
            var transforms = chunk.Write<Transform>();
            var beetles = chunk.Read<Beetle>();
            for (var row = 0; row < chunk.Count; row++)
                Crawl(ref transforms[row], beetles[row], hero, keepsAway ? 5 : 0, time.Delta);
        }
    }

    /// <summary>A living beetle that touches a small circle.</summary>
    public Entity? Find(Vector2 place, float radius)
    {
        foreach (var (entity, at, size) in _grid.Near(place, _neighbours))
        {
            if (Vector2.Distance(at, place) < radius + size && _world.Read<Beetle>(entity).Health > 0)
                return entity;
        }
        return null;
    }

    public void Hurt(Entity entity, int damage, GameTime time)
    {
        ref var beetle = ref _world.Get<Beetle>(entity);
        ref var look = ref _world.Get<ObjectData>(entity);
        beetle.Health -= damage;
        look = ShellMaterial.Hit(look, time, dies: beetle.Health <= 0);
        if (beetle.Health > 0)
            return;

        (Kills, Points) = (Kills + 1, Points + beetle.Breed.Points);
        effects.Burst(_world.Read<Transform>(entity).Position.Place(), beetle.Breed.Glow, sparks: 3 + (2 * beetle.Breed.Health), speed: 4);
        commands.Remove<Beetle>(entity);
        commands.Add(entity, new Lifetime(ShellMaterial.DissolveSeconds));
    }

    public void Blast(Vector2 place, float radius, GameTime time)
    {
        foreach (var chunk in _world.Chunks(Beetles))
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                var health = chunk.Read<Beetle>()[row].Health;
                if (health > 0 && Vector2.Distance(chunk.Read<Transform>()[row].Position.Place(), place) < radius)
                    Hurt(chunk.Entities[row], health, time);
            }
        }
    }

    private static Breed NewBreed(Game game, Effects effects, float radius, float speed, int health, int points, Vector3 color) =>
        new(radius, speed, health, points, game.Renderer.AddMaterial(new ShellMaterial(color, Stride: speed / radius * 2)),
            effects.AddGlow(color));

    private void Crawl(ref Transform transform, in Beetle beetle, Vector2 hero, float nearest, float seconds)
    {
        var (place, radius) = (transform.Position.Place(), beetle.Breed.Radius);
        var distance = MathF.Max(Vector2.Distance(hero, place), 0.01f);
        var inwards = (hero - place) / distance;
        var around = new Vector2(-inwards.Y, inwards.X) * Math.Clamp((distance / 20) + (nearest / distance), 0, 0.7f);
        var heading = ((inwards * Math.Clamp((distance - nearest) * 2, -2, 1)) + around).AtMost(1);

        // The smaller of two gives way the more.
        var push = Vector2.Zero;
        foreach (var (_, at, size) in _grid.Near(place, _neighbours))
        {
            var (apart, room) = (Vector2.Distance(place, at), (radius + size) * 1.25f);
            if (apart > 0 && apart < room)
                push += (place - at) / apart * (room - apart) * size / radius;
        }

        var velocity = (heading * beetle.Speed) + (push * 14).AtMost(6);
        transform.Position = (place + (velocity * seconds)).AtMost(Arena.Radius).AtHeight(0);
        transform.Rotation = Quaternion.Lerp(transform.Rotation, Ground.Facing(heading), 8 * seconds);
    }
}
