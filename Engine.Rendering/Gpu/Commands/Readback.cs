namespace Engine.Rendering.Gpu;

/// <summary>Reads from the device at once, by stalling it. For screenshots and tests, not for frames.</summary>
internal static class Readback
{
    public static byte[] Read(Texture texture, int mip = 0, int layer = 0)
    {
        var (width, height) = texture.Description.MipSize(mip);
        return Read(texture, texture.Description.Format.SizeOf(width, height), (commands, staging) =>
        {
            var wasSampled = texture.State.Layout == Access.AnySample.Layout;
            commands.Transition(texture, Access.CopySource);
            commands.Copy(texture, new TextureRegion(new PixelRect(0, 0, width, height), mip, layer), staging);
            if (wasSampled)
                commands.Transition(texture, Access.AnySample);
        });
    }

    public static byte[] Read(BufferRange range) => Read(range.Buffer, range.Size, (commands, staging) =>
    {
        commands.Barrier(new Dependency(Access.Anything, Access.CopySource));
        commands.Copy(range, staging);
    });

    private static byte[] Read(DeviceResource source, long size, Action<CommandList, DeviceBuffer> record)
    {
        var device = source.Device;
        source.ThrowIfUnusableOn(device);
        if (device.Options.CpuOnly)
            throw new InvalidOperationException("Nothing can be read from a device that skips submission: it has drawn nothing.");
        using var staging = new DeviceBuffer(device, "read-back", size, MemoryKind.Readback);
        var commands = device.Queue.Open();
        record(commands, staging);
        commands.Barrier(new Dependency(Access.CopyDestination, Access.HostRead));
        device.Queue.Wait(device.Queue.Submit([commands]));
        return staging.Map(0, checked((int)size)).ToArray();
    }
}
