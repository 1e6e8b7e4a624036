namespace Engine.Rendering.Gpu;

/// <summary>
/// Rows in staging memory, followed by their numbers, that a shader puts in their places. Drivers spend more on each region of a copy
/// than on its bytes, so this is the way for many small changes.
/// </summary>
internal readonly record struct RowScatter(int FirstWord, int RowCount, int RowWords)
{
    private static readonly Shader Scatter = Shader.Embedded(typeof(RowScatter), "scatter.comp");

    public void Record(CommandList commands, DeviceBuffer staging, DeviceBuffer destination)
    {
        commands.SetPipeline(staging.Device.GetPipeline(Scatter));
        commands.SetResources(0, staging, destination);
        commands.PushConstants(this);
        commands.DispatchThreads(RowCount * RowWords);
    }
}
