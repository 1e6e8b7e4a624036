using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Draws a layer of depth for each of some shadow views. What holds still is drawn once and kept, and what moves is drawn over a copy
/// of that in every frame. A layer whose kept part keeps going out of date is drawn whole instead, which is then the cheaper way.
/// </summary>
internal sealed class ShadowMaps : IDisposable
{
    private const int MissesBeforeGivingUp = 3;

    private Texture? _still;
    private Layer[] _layers = [];

    public static GraphTexture Draw(RenderGraph graph, View owner, string name, PixelFormat format, ReadOnlySpan<View> views)
    {
        var description = new TextureDescription(views[0].Width, views[0].Width, format)
        {
            Shape = TextureShape.Layered,
            Layers = views.Length,
        };
        if (owner.Scene.Culling.CachedShadows)
            return owner.Keep<ShadowMaps>(name).DrawCached(graph, owner, name, description, views);

        var maps = graph.CreateTexture(name, description);
        for (var i = 0; i < views.Length; i++)
            DrawLayer(graph, name, maps, i, views[i], Casters.All, owner);
        return maps;
    }

    public void Dispose() => _still?.Dispose();

    /// <param name="receiver">The view whose picture alone the shadows must be right for; null if they are to be kept.</param>
    private static void DrawLayer(RenderGraph graph, string name, GraphTexture maps, int layer, View view, Casters casters, View? receiver)
    {
        var list = CullingRoutine.CullCasters(graph, view, casters, receiver);
        graph.AddRasterPass(name).Reads(list)
            .DrawsTo(maps, clear: casters == Casters.Moving ? null : Vector4.Zero, layer)
            .Record(list, static (list, commands) => list.Draw(commands, MaterialPass.Shadow, ObjectFilter.ShadowCasters));
    }

    private GraphTexture DrawCached(RenderGraph graph, View owner, string name, in TextureDescription description, ReadOnlySpan<View> views)
    {
        if (_still?.Description != description)
        {
            _still?.Dispose();
            (_still, _layers) = (owner.Device.CreateTexture(name, description), new Layer[views.Length]);
        }

        var (scene, still, keptCount) = (owner.Scene, graph.Import(_still), 0);
        for (var i = 0; i < views.Length; i++)
        {
            ref var layer = ref _layers[i];
            var contents = new Contents(views[i].WorldToClip, views[i].Camera.Layers, scene.Culling.Detail, scene.StillVersion);
            var isSame = contents == layer.Contents;
            layer = new Layer(contents, isSame && layer.IsKept, isSame ? 0 : Math.Min(layer.Misses + 1, MissesBeforeGivingUp));
            if (layer.IsKept)
            {
                scene.ReusedShadowMaps++;
            }
            else if (layer.Misses < MissesBeforeGivingUp)
            {
                DrawLayer(graph, name, still, i, views[i], Casters.Still, receiver: null);
                layer.IsKept = true;
            }

            keptCount += layer.IsKept ? 1 : 0;
        }

        if (keptCount == views.Length && !scene.HasMovingCasters)
            return still;

        var maps = graph.CreateTexture(name, description);
        if (keptCount > 0)
        {
            graph.AddCopyPass(name).Reads(still).Writes(maps)
                .Record((still, maps), static (state, commands) => commands.Copy(state.still.Texture, state.maps.Texture));
        }

        for (var i = 0; i < views.Length; i++)
        {
            if (!_layers[i].IsKept || scene.HasMovingCasters)
                DrawLayer(graph, name, maps, i, views[i], _layers[i].IsKept ? Casters.Moving : Casters.All, owner);
        }

        return maps;
    }

    /// <summary>All that the still part of a layer depends on.</summary>
    private readonly record struct Contents(Matrix4x4 WorldToClip, Layers Layers, (float, float) Detail, long StillVersion);

    private record struct Layer(Contents Contents, bool IsKept, int Misses);
}
