using Engine.Hosting;
using Engine.Rendering;
using Engine.Tests.Support;
using StbImageSharp;

namespace Engine.Tests.Hosting;

internal static class TestGames
{
    /// <summary>For tests whose outcome does not depend on the driver.</summary>
    public static GameOptions Small => On(TestDevices.Quickest);

    public static GameOptions On(TestDevice device) =>
        new() { Device = device.Name, Profile = device.Profile, Validate = true, Headless = true, Size = (64, 48), Output = TextWriter.Null };

    /// <summary>A red cube in the middle of the picture, lit from the camera.</summary>
    public static (Entity Cube, Entity Camera) AddRedCube(this Game game)
    {
        var red = game.Renderer.AddMaterial(new PbrMaterial { BaseColor = new(1, 0, 0, 1), Metallic = 0, Roughness = 1 });
        var eye = Transform.At(0, 0, 4);
        game.World.Create(eye, new DirectionalLight());
        return (game.World.Create(Transform.Identity, game.Renderer.AddMesh(Shapes.Cube()), red), game.World.Create(eye, Camera.Perspective()));
    }

    public static ImageResult ReadPng(string path) => ImageResult.FromMemory(File.ReadAllBytes(path), ColorComponents.RedGreenBlue);

    public static (int R, int G, int B) At(this ImageResult image, int x, int y)
    {
        var first = (y * image.Width + x) * 3;
        return (image.Data[first], image.Data[first + 1], image.Data[first + 2]);
    }

    public static bool IsRed(this (int R, int G, int B) pixel) => pixel.R > 40 + Math.Max(pixel.G, pixel.B);
}
