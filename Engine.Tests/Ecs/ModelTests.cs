namespace Engine.Tests.Ecs;

/// <summary>Does the same random things to a world and to a <see cref="ModelWorld"/>, and compares all that can be seen.</summary>
public class ModelTests
{
    private static readonly ModelQuery[] Queries =
    [
        new(default, _ => true),
        new(new QueryDescription().WithAll<Health>(), has => has.ContainsKey(typeof(Health))),
        new(new QueryDescription().WithAll<Transform>().WithNone<Frozen>(),
            has => has.ContainsKey(typeof(Transform)) && !has.ContainsKey(typeof(Frozen))),
        new(new QueryDescription().WithAny<Label, Frozen>(), has => has.ContainsKey(typeof(Label)) || has.ContainsKey(typeof(Frozen))),
    ];

    private static readonly ComponentType[] Types =
        [ComponentType.Of<Health>(), ComponentType.Of<Label>(), ComponentType.Of<Frozen>(), ComponentType.Of<Transform>()];

    private Random _random;
    private World _world;
    private ModelWorld _model;
    private CommandBuffer _commands;
    private List<Action> _recorded;
    private List<Entity> _reserved;
    private List<Entity> _everCreated;

    [Test]
    public void AWorldBehavesAsItsModel([Range(1, 8)] int seed)
    {
        (_random, _world, _model, _recorded, _reserved, _everCreated) = (new Random(seed), new(), new(), [], [], []);
        _commands = new CommandBuffer(_world);
        using var transforms = new TransformSystem(_world);

        for (int frame = 0; frame < 40; frame++)
        {
            for (int step = 0; step < 50; step++)
                Step();
            _commands.Playback();
            _recorded.ForEach(command => command());
            _recorded.Clear();
            _reserved.Clear();
            transforms.Update();
            CompareEntities();
            CompareQueriesAndTrackers();
        }
    }

    private void Step()
    {
        Entity[] alive = [.. _model.Entities.Keys];
        if (alive.Length == 0 || _random.Next(150) == 0)
        {
            CreateMany();
            return;
        }

        // Most steps go to a few entities, so that operations pile up on them and trees grow deep.
        Entity Pick() => alive[_random.Next(_random.Next(4) == 0 ? alive.Length : Math.Min(alive.Length, 25))];
        bool buffered = _random.Next(3) == 0;
        Entity entity = buffered && _reserved.Count > 0 && _random.Next(3) == 0 ? OneOf([.. _reserved]) : Pick();
        Action operation = _random.Next(100) switch
        {
            < 12 => () => Create(buffered),
            < 17 => () => Destroy(entity, buffered),
            < 29 => () => Change(entity, new Health(_random.Next()), buffered),
            < 39 => () => Change(entity, new Label($"{_random.Next()}"), buffered),
            < 47 => () => Change(entity, new Frozen(), buffered),
            < 65 => () => Change(entity, RandomTransform(), buffered),
            < 85 => () => Reparent(Pick(), Pick()),
            < 90 => () => ClearParent(entity, buffered),
            < 93 => WriteByLambda,
            < 96 => WriteByChunk,
            < 99 => ReplaceTracker,
            _ => DestroyMany,
        };
        operation();
    }

    private T OneOf<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private Transform RandomTransform() => new()
    {
        Position = new(_random.NextSingle(), _random.NextSingle(), _random.NextSingle()),
        Rotation = Quaternion.CreateFromYawPitchRoll(_random.NextSingle() * 6, _random.NextSingle() * 6, 0),
        Scale = new(1, 0.5f + _random.NextSingle(), -1),
    };

    private void Expect(Entity entity, bool buffered, Action onModel)
    {
        if (!buffered)
        {
            onModel();
            return;
        }

        _recorded.Add(() =>
        {
            if (_model.Entities.ContainsKey(entity))
                onModel();
        });
    }

    private void Create(bool buffered)
    {
        (Transform transform, Label label) = (RandomTransform(), new Label("new"));
        Entity entity = buffered ? _commands.Create(transform, label) : _world.Create(label, transform);
        _everCreated.Add(entity);
        if (buffered)
        {
            _reserved.Add(entity);
            _recorded.Add(() => _model.Create(entity, transform, label));
        }
        else
        {
            _model.Create(entity, transform, label);
        }
    }

    private void CreateMany()
    {
        var created = new Entity[_model.Entities.Count > 600 ? 0 : _random.Next(1100)];
        _world.CreateMany(created, new Health(7));
        _everCreated.AddRange(created);
        foreach (Entity entity in created)
            _model.Create(entity, new Health(7));
    }

    private void Destroy(Entity entity, bool buffered)
    {
        (buffered ? (Action<Entity>)_commands.Destroy : _world.Destroy)(entity);
        Expect(entity, buffered, () => _model.Destroy(entity));
    }

    private void DestroyMany()
    {
        ModelQuery query = _random.Next(4) == 0 ? OneOf(Queries) : Queries[^1];
        _world.Destroy(query.Real);
        _model.Matching(query).ForEach(_model.Destroy);
    }

    private void Change<T>(Entity entity, T value, bool buffered) where T : struct
    {
        bool remove = _random.Next(3) == 0 && (buffered || _world.Has<T>(entity));
        if (remove)
            (buffered ? (Action<Entity>)_commands.Remove<T> : _world.Remove<T>)(entity);
        else if (buffered)
            _commands.Add(entity, value);
        else if (_world.Has<T>(entity))
            _world.Get<T>(entity) = value;
        else
            _world.Add(entity, value);
        Expect(entity, buffered, () => _model.Write(entity, typeof(T), remove ? null : value));
    }

    private void Reparent(Entity child, Entity parent)
    {
        if (_model.IsAtOrBelow(parent, child))
        {
            Assert.That(() => _world.SetParent(child, parent), Throws.InvalidOperationException);
            return;
        }

        _world.SetParent(child, parent);
        _model.SetParent(child, parent);
    }

    private void ClearParent(Entity child, bool buffered)
    {
        (buffered ? (Action<Entity>)_commands.ClearParent : _world.ClearParent)(child);
        Expect(child, buffered, () => _model.SetParent(child, null));
    }

    private void WriteByLambda()
    {
        int oneIn = OneOf([1, 2, 100]);
        _world.Query(OneOf(Queries).Real, (Entity entity, ref Health health) =>
        {
            if (_random.Next(oneIn) == 0)
                _model.Write(entity, typeof(Health), health = new Health(health.Value ^ (1 << _random.Next(32))));
        });
    }

    private void WriteByChunk()
    {
        foreach (Chunk chunk in _world.Chunks(Queries[1].Real))
        {
            var health = new Health(_random.Next());
            int row = _random.Next(chunk.Count);
            bool whole = _random.Next(4) == 0;
            if (whole)
                chunk.Write<Health>().Fill(health);
            else
                chunk.Write<Health>(row) = health;
            foreach (Entity entity in whole ? chunk.Entities : chunk.Entities.Slice(row, 1))
                _model.Write(entity, typeof(Health), health);
        }
    }

    private void ReplaceTracker()
    {
        if (_model.Trackers.Count == 5)
        {
            ModelTracker old = OneOf([.. _model.Trackers]);
            old.Real.Dispose();
            _model.Trackers.Remove(old);
        }

        ModelQuery query = OneOf(Queries);
        ComponentType[] watched = [.. Types.Where(_ => _random.Next(2) == 0)];
        var tracker = new ModelTracker(_world.Track(query.Real, watched), query, [.. watched.Select(type => type.Type)]);
        tracker.Changed.UnionWith(_model.Matching(query));
        _model.Trackers.Add(tracker);
    }

    private void CompareEntities()
    {
        Assert.That(_world.Count, Is.EqualTo(_model.Entities.Count));
        AssertSameEntities(_everCreated.Where(_world.IsAlive), _model.Entities.Keys, "alive");

        // Plain comparisons, because a constraint for each would take most of the test's time.
        List<string> wrong = [];
        foreach ((Entity entity, Dictionary<Type, object> components) in _model.Entities)
        {
            bool Agrees<T>() where T : struct =>
                Equals(_world.TryGet(entity, out T component) ? component : null, components.GetValueOrDefault(typeof(T)));

            if (!(Agrees<Health>() && Agrees<Label>() && Agrees<Frozen>() && Agrees<Transform>()))
                wrong.Add($"components of {entity}");

            Entity? parent = _model.ParentOf(entity);
            if (_world.GetParent(entity) != parent || !_world.GetChildren(entity).ToList().SequenceEqual(_model.ChildrenOf(entity)))
                wrong.Add($"relatives of {entity}");

            Matrix4x4 expected = _model.WorldMatrix(entity);
            bool cached = _world.TryGet(entity, out WorldTransform transform);
            if (cached != parent.HasValue || (cached && !expected.IsNear(transform.Matrix)))
                wrong.Add($"world transform of {entity}");
            if (!expected.IsNear(_world.GetWorldMatrix(entity)))
                wrong.Add($"world matrix of {entity}");
        }

        Assert.That(wrong, Is.Empty);
    }

    private void CompareQueriesAndTrackers()
    {
        foreach (ModelQuery query in Queries)
        {
            AssertSameEntities(_world.Matching(query.Real), _model.Matching(query), "matching");
            Assert.That(_world.CountEntities(query.Real), Is.EqualTo(_model.Matching(query).Count));
        }

        foreach (ModelTracker tracker in _model.Trackers)
        {
            AssertSameEntities(tracker.Real.Changed(), tracker.Changed, "changed");
            AssertSameEntities(tracker.Real.Removed.ToArray(), tracker.Removed, "removed");
            if (_random.Next(3) == 0)
                continue;
            tracker.Real.Clear();
            tracker.Changed.Clear();
            tracker.Removed.Clear();
        }
    }

    private static void AssertSameEntities(IEnumerable<Entity> actual, IEnumerable<Entity> expected, string what)
    {
        Assert.That(actual.Except(expected), Is.Empty, $"wrongly {what}");
        Assert.That(expected.Except(actual), Is.Empty, $"should be {what}");
        Assert.That(actual.Count(), Is.EqualTo(expected.Count()), $"{what} twice");
    }
}
