using Engine.Rendering.Gpu;

namespace Engine.Tests.Support;

/// <summary>A driver and a profile that tests run on. It is always validated.</summary>
public sealed record TestDevice(string Name, RenderProfile Profile)
{
    public DeviceOptions Options => new() { DeviceName = Name, Profile = Profile, Validate = true, CacheFolder = null };

    /// <summary>For the demos' command line.</summary>
    public string[] Arguments => ["--device", Name, "--profile", Profile.ToString().ToLowerInvariant(), "--validate"];

    public override string ToString() => $"{Name} {Profile}";
}

public static class TestDevices
{
    private static readonly TestDevice SwiftShader = new("SwiftShader", RenderProfile.Bindless);
    private static readonly TestDevice Lavapipe = new("lavapipe", RenderProfile.Bound);
    private static readonly List<(TestDevice Kind, GraphicsDevice Device, TestLog Log)> Idle = [];

    /// <summary>Both software drivers; or, where they are not required and not there, each profile of the device at hand.</summary>
    public static IReadOnlyList<TestDevice> All { get; } = Find();

    /// <summary>For tests whose outcome does not depend on the driver.</summary>
    public static TestDevice Quickest => All[^1];

    /// <summary>A device for one test at a time. Tests share them for the sake of their pipelines, which are slow to build.</summary>
    internal static (GraphicsDevice Device, TestLog Log) Borrow(TestDevice kind)
    {
        lock (Idle)
        {
            if (Idle.Find(idle => idle.Kind == kind) is { Device: not null } found)
            {
                Idle.Remove(found);
                found.Log.Clear();
                return (found.Device, found.Log);
            }
        }

        var log = new TestLog();
        return (GraphicsDevice.Create(kind.Options with { Logger = log }), log);
    }

    internal static void Return(TestDevice kind, GraphicsDevice device, TestLog log)
    {
        lock (Idle)
            Idle.Add((kind, device, log));
    }

    private static TestDevice[] Find()
    {
        if (Environment.GetEnvironmentVariable("ENGINE_REQUIRE_BOTH_DRIVERS") is not null || (Exists(SwiftShader) && Exists(Lavapipe)))
            return [SwiftShader, Lavapipe];

        using var device = GraphicsDevice.Create();
        return [.. new[] { device.Profile, RenderProfile.Bound }.Distinct().Select(profile => new TestDevice(device.Name, profile))];
    }

    private static bool Exists(TestDevice kind)
    {
        try
        {
            GraphicsDevice.Create(kind.Options with { Validate = false }).Dispose();
            return true;
        }
        catch (GraphicsException)
        {
            return false;
        }
    }
}
