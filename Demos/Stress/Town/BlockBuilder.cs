namespace Demos.Stress;

/// <summary>Fills the plan's cells with objects, nearest first, until there are as many as were asked for.</summary>
internal sealed class BlockBuilder(TownPlan plan, Catalog catalog, int objectCount)
{
    private const float Lot = 7.6f, FountainRadius = 5, Quarter = MathF.PI / 2;

    private readonly Random _random = new(2);
    private Vector3 _middle;

    // Which way the block is turned, so that one routine lays out each of its four sides as if it were the +Z one.
    private int _side;

    public List<TownObject> Objects { get; } = new(objectCount);

    /// <summary>Returns the cells that got a ground of their own.</summary>
    public HashSet<(int X, int Z)> BuildAll()
    {
        var paved = new HashSet<(int X, int Z)>();
        Put(catalog.Ground, 0, 0, y: 0);
        foreach (var (x, z) in plan.CellsOutwards().TakeWhile(_ => Objects.Count < objectCount))
        {
            // A cell is begun only if its ground can be finished.
            var zone = objectCount - Objects.Count < 3 ? Zone.Woods : plan.ZoneOf(x, z);
            (_middle, _side) = (plan.Position(x, z), 0);
            if (zone != Zone.Woods)
                paved.Add((x, z));

            if (zone == Zone.Woods)
                Scatter(26, 4.4f, 0.9f, (x, z) => Plant(x, z, 1.3f, tall: 0.5f, y: 0));
            else if (zone == Zone.River)
                River(bridged: x % 2 == 0);
            else
                Block(zone, plan.Centrality(x, z));
            if ((x, z) is (2, 7) or (7, 2) or (5, 13) or (13, 7))
                Put(catalog.Balloon, 0, 0, y: 52 + 3 * x + 3 * z);
        }

        return paved;
    }

    private void Block(Zone zone, float centrality)
    {
        Put(zone switch { Zone.Terraces or Zone.Gardens => catalog.Lawn, Zone.Park => catalog.Park, _ => catalog.Square }, 0, 0, y: 0);
        int storeys = centrality > -0.8f ? 4 : _random.Next(2, 4);
        for (_side = 0; _side < 4; _side++)
        {
            for (int lot = -2; lot < 2 && zone == Zone.Terraces; lot++)
                House(lot * Lot, 2 * Lot, storeys + _random.Next(2));
            for (int lot = 0; lot < 2 && zone == Zone.Gardens; lot++)
                House(lot * 13 - 13, 13, _random.Next(1, 3));
            for (int i = 0; i < 2 && zone == Zone.Gardens; i++)
                Plant(i * 13 - 6.5f, 14, 0.9f);
            for (int i = -8; i < 8 && zone is Zone.Gardens or Zone.Park; i++)
                MaybePut(0.7f, catalog.Shrubs, i * 2.2f + 1.1f, 18.4f, Turn());
            if (zone == Zone.Towers)
                Tower(centrality);
            Pavement(21.5f, trees: zone == Zone.Terraces ? 0.5f : 0.9f);
            Traffic();
        }

        _side = 0;
        if (zone is Zone.Church or Zone.Hall)
            Put(zone == Zone.Church ? catalog.Church : catalog.Hall, 0, 0, MathF.PI);
        if (zone is Zone.Park or Zone.Market)
            Put(catalog.Fountain, 0, 0);
        if (zone is Zone.Terraces or Zone.Gardens)
            Scatter(zone == Zone.Terraces ? 10.5f : 8, 3, 0.8f, (x, z) => Garden(x, z, trees: 0.3f));
        if (zone == Zone.Park)
            Scatter(17.5f, 3.5f, 0.9f, ParkSpot);
        if (zone == Zone.Market)
            Scatter(18, 4, 1, MarketSpot);
    }

    private void ParkSpot(float x, float z)
    {
        bool onPath = MathF.Min(MathF.Abs(x), MathF.Abs(z)) < 2.8f || float.Hypot(x, z) < 8;
        if (!onPath)
            Garden(x, z, trees: 0.55f);
        else if (float.Hypot(x, z) > FountainRadius)
            MaybePut(1, catalog.People, x, z, Turn());
    }

    private void MarketSpot(float x, float z)
    {
        if (float.Hypot(x, z) > FountainRadius + 1)
            MaybePut(1, Chance(0.55f) ? catalog.Canopies : catalog.People, x, z, Between(-0.2f, 0.2f));
    }

    private void River(bool bridged)
    {
        Put(catalog.Water, 0, 0, y: Terrain.WaterLevel);
        Put(catalog.Quay, 0, 0, y: 0);
        Put(catalog.Quay, 0, 0, MathF.PI, y: 0);
        if (bridged)
            Put(catalog.Bridge, -22, 0, y: 0);
        for (_side = 0; _side < 4; _side += 2)
        {
            for (int i = -1; i <= 1; i++)
                MaybePut(0.5f, catalog.Boats, i * 12 + Between(-1, 1), Between(3, 13), Quarter + Between(-0.3f, 0.3f), Terrain.WaterLevel);
            Pavement(21.5f, trees: 1);
            Traffic();
        }
    }

    private void Tower(float centrality)
    {
        int rank = Math.Min((int)(centrality * Between(5, 15) + Between(0, 3)), catalog.Towers.Length - 1);
        Put(catalog.Towers[rank], 9.6f, 9.6f, size: Between(0.9f, 1.05f));
    }

    private void House(float x, float z, int storeys)
    {
        if (objectCount - Objects.Count < 2)
            return;

        int shape = Chance(0.25f) ? (int)RoofShape.FrontGable : _random.Next(4), color = Chance(0.12f) ? 3 : _random.Next(3);
        var scale = new Vector3(1, Between(0.94f, 1.1f), 1);
        Put(catalog.Walls[shape * Catalog.MaxStoreys + storeys - 1], x, z, 0, Terrain.Kerb, scale);
        Put(catalog.Roofs[shape * 4 + color], x, z, 0, Terrain.Kerb + storeys * Houses.StoreyHeight * scale.Y, scale);
    }

    private void Pavement(float z, float trees)
    {
        var kind = Any(Chance(0.2f) ? catalog.BrightTrees : catalog.Trees);
        for (int i = -2; i <= 2; i++)
        {
            if (i % 2 != 0)
                Put(catalog.Lamps[_side % 2], i * 11, z + 0.5f);
            else if (Chance(trees))
                Put(kind, i * 8, z + 0.2f, Turn(), size: Between(0.8f, 1.1f));
        }

        if (Chance(0.6f))
            Put(catalog.Bench, 4, z + 0.3f, MathF.PI);
        for (int i = -12; i < 12; i++)
        {
            float heading = (Chance(0.5f) ? Quarter : -Quarter) + Between(-0.3f, 0.3f);
            MaybePut(0.42f, catalog.People, i * 1.7f + Between(0, 1), z - Between(0.5f, 1.7f), heading);
        }
    }

    private void Traffic()
    {
        for (int x = -18; x <= 18; x += 6)
        {
            // A car right beside the street camera would fill its picture.
            if (Vector3.Distance(InBlock(x, 0, 24), plan.Street.From) > 11)
                MaybePut(0.4f, catalog.Cars, x + Between(-0.4f, 0.4f), Between(24, 24.3f), -Quarter, y: 0);
        }
    }

    private void Garden(float x, float z, float trees)
    {
        if (Chance(trees))
            Plant(x, z, 1.15f);
        else
            MaybePut(1, Chance(0.8f) ? catalog.Shrubs : catalog.People, x, z, Turn());
    }

    private void Plant(float x, float z, float size, float tall = 0.25f, float y = Terrain.Kerb)
    {
        var kinds = Chance(tall) ? catalog.TallTrees : Chance(0.18f) ? catalog.BrightTrees : catalog.Trees;
        Put(Any(kinds), x, z, Turn(), y, size * Between(0.8f, 1.3f));
    }

    /// <summary>Visits a shaken grid, whose spots are never close enough for two things to stand in one place.</summary>
    private void Scatter(float half, float spacing, float share, Action<float, float> place)
    {
        int count = (int)(2 * half / spacing);
        for (int i = 0; i < count * count; i++)
        {
            if (Chance(share))
                place((i % count - count / 2f + Between(0.3f, 0.7f)) * spacing, (i / count - count / 2f + Between(0.3f, 0.7f)) * spacing);
        }
    }

    private void MaybePut(float chance, Model[] models, float x, float z, float yaw, float y = Terrain.Kerb)
    {
        if (Chance(chance))
            Put(Any(models), x, z, yaw, y, Between(0.92f, 1.08f));
    }

    private void Put(Model model, float x, float z, float yaw = 0, float y = Terrain.Kerb, float size = 1) =>
        Put(model, x, z, yaw, y, new Vector3(size));

    private void Put(Model model, float x, float z, float yaw, float y, Vector3 scale)
    {
        if (Objects.Count < objectCount)
            Objects.Add(new(model.Mesh, model.Materials.Deal(), InBlock(x, y, z), yaw + _side * Quarter, scale, model.Lively));
    }

    private Vector3 InBlock(float x, float y, float z)
    {
        var (sin, cos) = float.SinCosPi(_side / 2f);
        return _middle + new Vector3(x * cos + z * sin, y, z * cos - x * sin);
    }

    private Model Any(Model[] models) => models[_random.Next(models.Length)];

    private bool Chance(float share) => _random.NextSingle() < share;

    private float Between(float low, float high) => float.Lerp(low, high, _random.NextSingle());

    private float Turn() => Between(0, MathF.Tau);
}
