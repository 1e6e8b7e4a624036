using System.Text.Json.Nodes;

namespace Engine.Assets;

/// <summary>Makes clips whose targets are the indices of nodes. A channel with senseless keys costs a warning, not the model.</summary>
internal sealed class AnimationReader(GltfDocument document, IReadOnlyList<ModelNode> nodes)
{
    private long _numbers;

    public AnimationClip[] ReadAll(CancellationToken cancellation) => [.. document.Animations.Select((animation, i) =>
    {
        cancellation.ThrowIfCancellationRequested();
        var samplers = GltfDocument.Items(animation["samplers"]);
        var channels = GltfDocument.Items(animation["channels"])
            .Select((channel, k) => Read(channel, samplers, $"animations[{i}].channels[{k}]"));
        return new AnimationClip(
            (string?)animation["name"] is [_, ..] name ? name : $"Animation {i}", [.. channels.OfType<AnimationChannel>()]);
    })];

    private AnimationChannel? Read(JsonObject channel, JsonObject[] samplers, string name)
    {
        var sampler = samplers.ElementAtOrDefault((int)channel["sampler"]!) ?? throw new InvalidDataException(
            $"{name}.sampler is {channel["sampler"]}, but the animation has {samplers.Length} samplers: the index is out of range.");

        // With no node, the target belongs to an extension.
        var (accessors, input, output) = (document.Accessors, (int)sampler["input"]!, (int)sampler["output"]!);
        if ((int?)channel["target"]!["node"] is not { } node)
            return null;
        _numbers += accessors.Count(input) + (long)accessors.Count(output) * accessors.Width(output);
        AssetLimits.Check(_numbers, AssetLimits.KeyNumbers, "or more numbers in its animations");

        var times = accessors.Read<float>(input, name);
        var interpolation = ((string?)sampler["interpolation"])?.ToUpperInvariant() switch
        {
            "STEP" => Interpolation.Step,
            "CUBICSPLINE" => Interpolation.CubicSpline,
            _ => Interpolation.Linear,
        };
        var values = (long)times.Length * (interpolation == Interpolation.CubicSpline ? 3 : 1);
        try
        {
            return (string?)channel["target"]!["path"] switch
            {
                "translation" => AnimationChannel.Translation(node, times, Keys<Vector3>(values), interpolation),
                "rotation" => AnimationChannel.Rotation(node, times, Keys<Quaternion>(values, isFraction: true), interpolation),
                "scale" => AnimationChannel.Scale(node, times, Keys<Vector3>(values), interpolation),
                "weights" when nodes[node].Weights?.Values.Length is { } targets => accessors.Count(output) == values * targets
                    ? AnimationChannel.Weights(node, times, Keys<float>(values * targets, isFraction: true), interpolation)
                    : throw new ArgumentException(
                        $"It has {accessors.Count(output)} weights for {times.Length} keys and {targets} morph targets."),
                _ => null,
            };
        }
        catch (ArgumentException error)
        {
            document.Warnings.Add($"{name} was ignored. {error.Message}");
            return null;
        }

        ReadOnlySpan<T> Keys<T>(long count, bool isFraction = false) where T : unmanaged
        {
            var all = accessors.Read<T>(output, name, isFraction);
            return all[..(int)Math.Min(count, all.Length)];
        }
    }
}
