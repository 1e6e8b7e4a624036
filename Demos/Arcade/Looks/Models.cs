using Engine;

namespace Demos.Arcade;

/// <summary>The rigid meshes. All face -Z.</summary>
internal static class Models
{
    public static readonly Vector3 HeroColor = new(0.12f, 0.75f, 1);

    /// <summary>About 1 in radius. Alpha marks what glows.</summary>
    public static Mesh Beetle() =>
        Beetle(level: 0).WithLevels(new(Beetle(level: 1), Error: 0.12f), new(Beetle(level: 2), Error: 0.4f)).WithBoundsPadding(0.4f);

    public static Mesh Bolt() => new Kit().Add(Shapes.Sphere(segments: 4), Vector4.One, Vector3.Zero, new(0.09f, 0.09f, 0.75f)).Build();

    /// <summary>A six-sided column 1 in radius, whose top is at zero. The rim around its cap is the seam.</summary>
    public static Mesh Tile(float depth)
    {
        var (prism, stone) = (Shapes.Cylinder(radius: 1, segments: 6), new Vector3(0.13f, 0.15f, 0.22f));
        var column = new Kit().Add(prism, new(stone, 0), new(0, -depth / 2, 0), new(1, depth, 1)).Build(isFaceted: true);
        return new Kit()
            .Add(prism, new(stone, 0), new(0, -0.02f, 0), new(0.955f, 0.04f, 0.955f))
            .Add(prism, new(stone / 4, 1), new(0, -0.04f, 0), new(1, 0.02f, 1))
            .Add(prism, new(stone, 0), new(0, -0.05f - (depth / 2), 0), new(1, depth, 1))
            .Build(isFaceted: true).WithLevels(new MeshLevel(column, Error: 0.1f));
    }

    public static Mesh Crystals(Random random)
    {
        var (shaft, tip, kit) = (Shapes.Cylinder(segments: 5), Shapes.Cone(segments: 5), new Kit());
        for (var i = 0; i < 7; i++)
        {
            var lean = i == 0 ? new Vector2(0.05f) : Ground.Direction(i + random.NextSingle()) * random.Between(0.3f, 0.7f);
            var (foot, along) = (lean.AtHeight(-0.2f), lean.AtHeight(1) * (i == 0 ? 2.6f : random.Between(0.7f, 1.5f)));
            var (width, shade) = (along.Y * 0.28f, random.Between(0.35f, 0.7f));
            kit.Limb(shaft, new(shade, shade, shade, 1), foot, foot + along, width)
                .Limb(tip, Vector4.One, foot + along, foot + (along * 1.3f), width);
        }
        return kit.Build(isFaceted: true);
    }

    private static Mesh Beetle(int level)
    {
        var (ball, spike, kit) = (Shapes.Sphere(segments: 8 - (2 * level)), Shapes.Cone(segments: 3), new Kit());
        var (shell, dark, glowing) = (new Vector4(1, 1, 1, 0), new Vector4(0.3f, 0.3f, 0.3f, 0), Vector4.One);
        if (level == 2)
            return kit.Add(ball, shell with { W = 0.2f }, new(0, 0.6f, 0), new(1.9f, 1.2f, 2.4f)).Build();

        kit.Add(ball, glowing, new(0, 0.7f, 0.35f), new(0.9f, 0.85f, 1.6f));
        kit.Add(ball, dark, new(0, 0.6f, -0.6f), new(0.9f, 0.7f, 0.8f));
        foreach (var side in (float[])[-1, 1])
        {
            kit.Add(ball, shell, new(side * 0.38f, 0.76f, 0.2f), new(0.75f, 0.85f, 1.6f),
                Quaternion.CreateFromYawPitchRoll(side * 0.22f, 0, 0));
            kit.Limb(spike, glowing, new(side * 0.28f, 0.62f, -0.85f), new(side * 0.14f, 0.6f, -1.45f), 0.2f);
            foreach (var z in (float[])[-0.6f, 0, 0.6f])
                kit.Limb(spike, dark, new(side * 0.5f, 0.6f, z * 0.7f), new(side * 1.35f, 0, z * 1.4f), 0.28f);
        }
        return kit.Build();
    }
}
