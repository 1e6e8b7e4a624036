using Engine.Rendering.Gpu;
using Microsoft.Extensions.Logging;

namespace Engine.Rendering;

/// <summary>Tells of an entity that is skipped once, not every frame, and again only if it was mended in between.</summary>
internal sealed class EntityProblems(ILogger logger)
{
    // By index, so that an entity's record goes when its index is reused.
    private readonly Dictionary<(int Index, string Role), Entity> _reported = [];

    public void Report(Entity entity, string role, string? problem)
    {
        if (problem is null)
        {
            Forget(entity, role);
        }
        else if (_reported.GetValueOrDefault((entity.Index, role)) != entity)
        {
            _reported[(entity.Index, role)] = entity;
            logger.Fail($"{entity} is skipped. {problem}");
        }
    }

    public void Forget(Entity entity, string role)
    {
        if (_reported.Count > 0)
            _reported.Remove((entity.Index, role));
    }
}
