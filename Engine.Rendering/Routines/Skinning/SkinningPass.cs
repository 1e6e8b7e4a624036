using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Morphs and skins each mesh whose pose has changed, into its own part of the megabuffer, in one dispatch for all views.
/// </summary>
internal static class SkinningPass
{
    private static readonly Shader Skinning = Shader.Embedded(typeof(SkinningPass), "skinning.comp");

    public static void AddTo(RenderGraph graph, ResourceManager resources)
    {
        if (resources.Skeletons.JobCount == 0)
            return;
        graph.AddComputePass("skinning")
            .Reads(resources.Skeletons.Jobs.Buffer).Reads(resources.Skeletons.Poses.Buffer)
            .Reads(resources.MeshTable.Levels.Buffer).Reads(resources.MeshTable.Meshes.Buffer)
            .Writes(resources.MeshTable.Geometry)
            .Record(resources, static (resources, commands) =>
            {
                var (skeletons, table) = (resources.Skeletons, resources.MeshTable);
                commands.SetPipeline(resources.Device.GetPipeline(Skinning));
                commands.SetResources(0, skeletons.Jobs.Buffer, default, table.Levels.Buffer, table.Meshes.Buffer,
                    skeletons.Poses.Buffer, table.Geometry);
                commands.PushConstants(skeletons.JobCount);
                commands.DispatchThreads(skeletons.GroupCount * SkinJob.GroupSize);
                skeletons.MarkRecorded();
            });
    }
}
