using System.Globalization;
using System.Text;
using Engine.Rendering;
using ImGuiNET;

namespace Engine.Hosting;

/// <summary>The panel of <see cref="Game.ShowsStatistics"/>. It allocates nothing, so that it does not change what it shows.</summary>
internal sealed unsafe class StatisticsOverlay(Game game, FrameLog log)
{
    private const int PlottedFrames = 120;
    private const float Width = 300, ColumnWidth = 64;
    private const double Mebibyte = 1 << 20;

    private readonly float[] _frameTimes = new float[PlottedFrames];
    private readonly List<PassTime> _passes = new(64);

    public void Draw()
    {
        ImGui.SetNextWindowPos(new Vector2(8), ImGuiCond.FirstUseEver);
        ImGui.SetNextWindowSizeConstraints(new Vector2(Width, 0), new Vector2(Width, MathF.Max(ImGui.GetIO().DisplaySize.Y - 16, 32)));
        if (ImGui.Begin("Statistics", ImGuiWindowFlags.AlwaysAutoResize | ImGuiWindowFlags.NoFocusOnAppearing))
        {
            Label(game.Device.Name);
            ShowTimes();
            if (ImGui.CollapsingHeader("Culling", ImGuiTreeNodeFlags.DefaultOpen))
                ShowSwitches(game.Renderer.Culling);
            if (ImGui.CollapsingHeader("Counts", ImGuiTreeNodeFlags.DefaultOpen))
                ShowCounts(game.Renderer.Statistics);
            if (ImGui.CollapsingHeader("Passes (CPU ms, GPU ms)", ImGuiTreeNodeFlags.DefaultOpen))
                ShowPasses(game.Renderer.PassTimes);
            if (ImGui.CollapsingHeader("Memory (count, MiB)", ImGuiTreeNodeFlags.DefaultOpen))
                ShowMemory(game.Renderer.ResourceStatistics, game.Device.UsedBytes);
        }
        ImGui.End();
    }

    private static void ShowSwitches(CullingSettings culling)
    {
        culling.Frustum = Switch("Frustum", culling.Frustum);
        culling.Occlusion = Switch("Occlusion", culling.Occlusion);
        culling.CachedShadows = Switch("Cached shadows", culling.CachedShadows);
        culling.SmallObjects = Switch("Small objects", culling.SmallObjects);
        culling.LevelsOfDetail = Switch("Levels of detail", culling.LevelsOfDetail);
        var error = culling.MaxErrorPixels;
        ImGui.SetNextItemWidth(Width / 2);
        if (ImGui.SliderFloat("Error in pixels", ref error, 0, 16, "%.1f", ImGuiSliderFlags.AlwaysClamp))
            culling.MaxErrorPixels = error;
    }

    private static void ShowCounts(in FrameStatistics frame)
    {
        Row("Objects", frame.Objects);
        Row("  outside the frustum", frame.OutsideObjects);
        Row("  too small", frame.SmallObjects);
        Row("  occluded", frame.OccludedObjects);
        Row("  visible", frame.VisibleObjects);
        Row("    at a coarser level", frame.ReducedObjects);
        Row("Triangles", frame.TrianglesDrawn);
        Row("Views", frame.Views);
        Row("Reused shadow maps", frame.ReusedShadowMaps);
        Row("Draw calls", frame.DrawCalls);
        Row("Uploaded bytes", frame.UploadedBytes);
    }

    private static void ShowMemory(in ResourceStatistics held, long deviceBytes)
    {
        Usage("Meshes", held.Meshes);
        Usage("Textures", held.Textures);
        Usage("Cube textures", held.CubeTextures);
        Usage("Materials", held.Materials);
        Usage("Skeletons", held.Skeletons);
        Usage("Objects", held.Objects);
        Row("Megabuffer", held.MegabufferBytes / Mebibyte, "N1");
        Row("Staging", held.StagingBytes / Mebibyte, "N1");
        Row("All on the device", deviceBytes / Mebibyte, "N1");
        Row("Managed heap", GC.GetTotalMemory(forceFullCollection: false) / Mebibyte, "N1");

        static void Usage(string name, ResourceUsage usage)
        {
            Row(name, usage.Count, columnsAfter: 1);
            Number(usage.Bytes / Mebibyte, "N1", columnsAfter: 0);
        }
    }

    private static bool Switch(string name, bool isOn)
    {
        ImGui.Checkbox(name, ref isOn);
        return isOn;
    }

    private static void Row(string name, double value, string format = "N0", int columnsAfter = 0)
    {
        Label(name);
        Number(value, format, columnsAfter);
    }

    private static void Label(ReadOnlySpan<char> text)
    {
        const int MostCharacters = 40;
        var utf8 = stackalloc byte[MostCharacters * 3];
        var length = Encoding.UTF8.GetBytes(text[..Math.Min(text.Length, MostCharacters)], new Span<byte>(utf8, MostCharacters * 3));
        ImGuiNative.igTextUnformatted(utf8, utf8 + length);
    }

    private static void Number(double value, string format, int columnsAfter)
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        ImGui.SameLine(ImGui.GetWindowContentRegionMax().X - (columnsAfter * ColumnWidth) - (length * ImGui.CalcTextSize("0").X));
        Label(text[..length]);
    }

    private void ShowTimes()
    {
        var count = (int)Math.Min(log.Count, PlottedFrames);
        var (frame, cpu) = (0.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            var cost = log[log.Count - count + i];
            _frameTimes[PlottedFrames - count + i] = (float)cost.FrameMilliseconds;
            (frame, cpu) = (frame + (cost.FrameMilliseconds / count), cpu + (cost.CpuMilliseconds / count));
        }
        ImGui.PlotLines("##frames", ref _frameTimes[0], PlottedFrames, 0, null, 0, float.MaxValue,
            new Vector2(ImGui.GetContentRegionAvail().X, 36));
        Row("Frames a second", count == 0 ? 0 : 1000 / frame, "N1");
        Row("Frame ms", frame, "N2");
        Row("CPU ms", cpu, "N2");
    }

    // Passes of one name, such as those of several views, share a line.
    private void ShowPasses(IReadOnlyList<PassTime> passes)
    {
        _passes.Clear();
        for (var i = 0; i < passes.Count; i++)
        {
            var (name, cpu, gpu) = passes[i];
            var line = 0;
            while (line < _passes.Count && _passes[line].Name != name)
                line++;
            if (line == _passes.Count)
                _passes.Add(passes[i]);
            else
                _passes[line] = new PassTime(name, _passes[line].CpuMilliseconds + cpu, _passes[line].GpuMilliseconds + gpu);
        }
        foreach (var (name, cpu, gpu) in _passes)
        {
            Row(name, cpu, "N2", columnsAfter: 1);
            Number(gpu, "N2", columnsAfter: 0);
        }
    }
}
