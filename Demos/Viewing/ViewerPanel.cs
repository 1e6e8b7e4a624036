using Engine;
using ImGuiNET;

namespace Demos.Viewing;

/// <summary>The choices of scene, camera and animation, and what went wrong.</summary>
internal sealed class ViewerPanel(World world, Viewer viewer)
{
    private const float Width = 300;
    private const float FadeSeconds = 0.25f;

    public void Draw()
    {
        ImGui.SetNextWindowPos(new Vector2(10), ImGuiCond.FirstUseEver);
        ImGui.SetNextWindowSize(new Vector2(Width, 0));
        if (ImGui.Begin("Model", ImGuiWindowFlags.NoResize))
        {
            ImGui.PushTextWrapPos();
            ChooseView();
            if (viewer.Model.Animations.Count > 0)
                ChooseAnimation();
            ShowMessages();
            ImGui.PopTextWrapPos();
        }
        ImGui.End();
    }

    private void ChooseView()
    {
        var scenes = viewer.Model.Scenes;
        if (scenes.Count > 1 && ImGui.BeginCombo("Scene", scenes[viewer.Scene] is [_, ..] name ? name : "Unnamed"))
        {
            for (var i = 0; i < scenes.Count; i++)
            {
                if (ImGui.Selectable($"{i} {scenes[i]}", i == viewer.Scene))
                    viewer.Show(viewer.Model, i);
            }
            ImGui.EndCombo();
        }
        if (viewer.Instance.Cameras.Count > 0 && ImGui.BeginCombo("Camera", viewer.CameraIndex is null ? "Orbit" : "From the file"))
        {
            if (ImGui.Selectable("Orbit", viewer.CameraIndex is null))
                viewer.LookThrough(null);
            foreach (var camera in viewer.Instance.Cameras.DistinctBy(camera => camera.Index))
            {
                if (ImGui.Selectable($"{camera.Index} {camera.Name}", camera.Index == viewer.CameraIndex))
                    viewer.LookThrough(camera.Index);
            }
            ImGui.EndCombo();
        }

        // Lights in real units can be thousands of times brighter than the default sky.
        var stops = MathF.Log2(viewer.Exposure);
        if (ImGui.SliderFloat("Exposure", ref stops, -16, 6, "%.1f stops", ImGuiSliderFlags.AlwaysClamp))
            viewer.Exposure = MathF.Pow(2, stops);
        if (ImGui.Button("Frame the model"))
            viewer.Frame();
    }

    private void ChooseAnimation()
    {
        ref var player = ref world.Get<AnimationPlayer>(viewer.Instance.Root);
        if (ImGui.BeginCombo("Animation", player.Clip?.Name ?? "None"))
        {
            if (ImGui.Selectable("None", player.Clip is null))
                viewer.Play(null, FadeSeconds);
            foreach (var (i, clip) in viewer.Model.Animations.Index())
            {
                if (ImGui.Selectable($"{clip.Name}##{i}", clip == player.Clip))
                    viewer.Play(clip, FadeSeconds);
            }
            ImGui.EndCombo();
        }

        var (time, speed) = ((float)player.Time, player.Speed);
        if (ImGui.SliderFloat("Time", ref time, 0, player.Clip?.Duration ?? 0, "%.2f s", ImGuiSliderFlags.AlwaysClamp))
            viewer.Hold(time);
        if (ImGui.SliderFloat("Speed", ref speed, 0, 3, "%.2f", ImGuiSliderFlags.AlwaysClamp))
            player.Speed = speed;
    }

    private void ShowMessages()
    {
        ImGui.Separator();
        if (viewer.Drops.Progress is { } progress)
            ImGui.ProgressBar(progress);
        ImGui.TextUnformatted(
            viewer.Drops.Error ?? "Drag to orbit, right-drag to pan, and scroll to zoom. Drop a model or a panorama to open it.");
        if (viewer.Model.Warnings.Count > 0 && ImGui.CollapsingHeader("Warnings"))
        {
            foreach (var warning in viewer.Model.Warnings)
                ImGui.TextUnformatted(warning);
        }
    }
}
