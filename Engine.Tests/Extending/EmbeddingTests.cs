using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using Vortice.Vulkan;

namespace Engine.Tests.Extending;

public class EmbeddingTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void PlainArraysDriveFramesOnTheCallersDeviceAndImage(TestDevice kind)
    {
        using var host = new HostProgram(kind);
        Picture first = null;
        Draw(host, new DeviceOptions { Profile = kind.Profile, CacheFolder = null }, afterFrame: () => first ??= host.Read());

        // The engine is gone by now, and the device and the image still work.
        var (last, orange) = (host.Read(), Rgb.Of(new Vector3(1, 0.2f, 0)));
        Assert.That(new[] { first[8, 24], first[24, 24], last[8, 8], last[24, 8] },
            Is.All.Matches<Rgb>(pixel => pixel.DistanceTo(orange) <= 1));
        Assert.That(new[] { first[8, 8], last[8, 24], last.Center }, Is.All.EqualTo(Rgb.Black));
    }

    [Test]
    public void WhatCannotBeAdoptedIsRefused()
    {
        using var host = new HostProgram(TestDevices.Quickest);
        Assert.Throws<ArgumentException>(() => GraphicsDevice.Adopt(host.Handles with { Queue = 0 }));
        Assert.Throws<ArgumentException>(() => GraphicsDevice.Adopt(host.Handles with { QueueFamily = 99 }));
        Assert.Throws<ArgumentException>(() => GraphicsDevice.Adopt(host.Handles, new DeviceOptions { Validate = true }));
        using var device = GraphicsDevice.Adopt(host.Handles, new DeviceOptions { CacheFolder = null });
        Assert.Throws<ArgumentException>(() => new ExternalTarget(device, host.Image, 32, 32, PixelFormat.Bgra8, finalLayout: 0).Dispose());
    }

    private static void Draw(HostProgram host, DeviceOptions options, Action afterFrame)
    {
        var camera = Stage.Plain(Camera.Orthographic(2));
        Matrix4x4[] transforms = [Matrix4x4.CreateTranslation(-0.5f, -0.5f, 0), Matrix4x4.CreateTranslation(0.5f, -0.5f, 0)];

        using var device = GraphicsDevice.Adopt(host.Handles, options);
        using var target = new ExternalTarget(device, host.Image, 32, 32, PixelFormat.Bgra8, (int)VkImageLayout.TransferSrcOptimal);
        using var renderer = new Renderer(device) { Sky = Sky.Solid(Vector3.Zero) };
        var square = new RenderObject(renderer.AddMesh(Shapes.Quad(0.5f)),
            renderer.AddMaterial(new UnlitMaterial { Color = new(1, 0.2f, 0, 1) }));
        ObjectHandle[] objects = [renderer.AddObject(square), renderer.AddObject(square)];

        for (var i = 0; i < 5; i++)
        {
            Frame frame = renderer.BeginFrame();
            frame.MoveObjects(objects, transforms);
            frame.AddCamera(camera, Matrix4x4.CreateTranslation(0, 0, 10));
            frame.Draw(target);

            afterFrame();
            foreach (ref var transform in transforms.AsSpan())
                transform.M42 += 0.25f;
        }
    }
}
