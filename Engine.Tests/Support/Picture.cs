using Engine.Hosting;
using NUnit.Framework.Constraints;
using StbImageSharp;

namespace Engine.Tests.Support;

/// <summary>A pixel, in sRGB levels.</summary>
internal readonly record struct Rgb(int R, int G, int B)
{
    public static Rgb Black => default;

    public static Rgb White => new(255, 255, 255);

    public static Rgb Red => new(255, 0, 0);

    public static Rgb Green => new(0, 255, 0);

    public static Rgb Blue => new(0, 0, 255);

    /// <summary>What linear light shows as with no tone curve.</summary>
    public static Rgb Of(Vector3 light) => new(Encode(light.X), Encode(light.Y), Encode(light.Z));

    public static Rgb Of(float grey) => Of(new Vector3(grey));

    /// <summary>For <c>Assert.That(picture[x, y], colour.Within(2))</c>.</summary>
    public Constraint Within(int levels) => Is.EqualTo(this).Using<Rgb>((Rgb a, Rgb b) => a.DistanceTo(b) <= levels);

    public int DistanceTo(Rgb other) => Math.Max(Math.Abs(R - other.R), Math.Max(Math.Abs(G - other.G), Math.Abs(B - other.B)));

    private static int Encode(float light) =>
        (int)MathF.Round(255 * Math.Clamp(light <= 0.0031308f ? 12.92f * light : 1.055f * MathF.Pow(light, 1 / 2.4f) - 0.055f, 0, 1));
}

/// <summary>RGBA bytes, in rows from the top.</summary>
internal sealed record Picture(int Width, int Height, byte[] Bytes)
{
    public Rgb Center => this[Width / 2, Height / 2];

    public IEnumerable<Rgb> Pixels => Enumerable.Range(0, Width * Height).Select(i => this[i % Width, i / Width]);

    public Rgb this[int x, int y] => new(Bytes[(y * Width + x) * 4], Bytes[(y * Width + x) * 4 + 1], Bytes[(y * Width + x) * 4 + 2]);

    public static Picture Load(string path)
    {
        var image = ImageResult.FromMemory(File.ReadAllBytes(path), ColorComponents.RedGreenBlueAlpha);
        return new Picture(image.Width, image.Height, image.Data);
    }

    /// <summary>In levels of 255, over all colour channels.</summary>
    public double MeanDifference(Picture other) =>
        Pairs(other).Average(pair => Math.Abs(pair.A.R - pair.B.R) + Math.Abs(pair.A.G - pair.B.G) + Math.Abs(pair.A.B - pair.B.B)) / 3;

    /// <summary>The pixels that differ by more than this many levels in any channel.</summary>
    public int CountDifferent(Picture other, int levels = 0) => Pairs(other).Count(pair => pair.A.DistanceTo(pair.B) > levels);

    public void Save(string path)
    {
        using var file = File.Create(path);
        Png.WriteOpaque(file, Bytes, Width, Height);
    }

    private IEnumerable<(Rgb A, Rgb B)> Pairs(Picture other)
    {
        Assert.That((other.Width, other.Height), Is.EqualTo((Width, Height)));
        return Pixels.Zip(other.Pixels);
    }
}
