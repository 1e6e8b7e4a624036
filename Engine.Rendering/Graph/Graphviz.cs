namespace Engine.Rendering;

internal static class Graphviz
{
    /// <summary>Passes are boxes, dashed if dropped; resources are ovals, doubled if imported; writes are red.</summary>
    public static string Export(RenderGraph graph)
    {
        List<string> lines = ["digraph frame {", "  rankdir=LR;"];
        var resources = graph.Resources.ToArray();
        var scheduled = graph.Scheduled.ToArray().ToHashSet();
        lines.AddRange(resources.Select((node, i) => $"  r{i} [label={Quote(node.Name)}, peripheries={(node.IsImported ? 2 : 1)}];"));
        foreach (var (i, pass) in graph.Passes.ToArray().Index())
        {
            lines.Add($"  p{i} [label={Quote(pass.Name)}, shape=box, style={(scheduled.Contains(pass) ? "filled" : "dashed")}];");
            foreach (var (node, access) in pass.Uses)
            {
                var resource = Array.IndexOf(resources, node);
                lines.Add(access.IsWrite ? $"  p{i} -> r{resource} [color=red];" : $"  r{resource} -> p{i};");
            }
        }
        return string.Join('\n', lines) + "\n}\n";
    }

    private static string Quote(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
