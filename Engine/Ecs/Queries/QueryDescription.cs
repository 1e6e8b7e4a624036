using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// Selects entities by the components they have. It is an immutable value that belongs to no world and allocates nothing, so it can
/// be kept or built on the spot. The empty description matches every entity.
/// </summary>
public readonly struct QueryDescription : IEquatable<QueryDescription>
{
    private const int MaxTerms = 32;
    private const int RuleBits = 2;

    // Each term is a component id above a rule. They are sorted, so that the order of the calls makes no difference to equality.
    private readonly Terms _terms;
    private readonly int _count;

    private QueryDescription(in QueryDescription source, Rule rule, params ReadOnlySpan<ComponentType> types)
    {
        this = source;
        Span<int> terms = _terms;
        foreach (ComponentType type in types)
        {
            if (terms[.._count].Contains(Term(type, rule)))
                continue;
            if (rule != Rule.Any && terms[.._count].Contains(Term(type, rule == Rule.All ? Rule.None : Rule.All)))
                throw new ArgumentException($"{type} is in both WithAll and WithNone, so nothing could match. Take it out of one.");
            if (_count == MaxTerms)
                throw new ArgumentException($"A query can name at most {MaxTerms} components. Check the rest with Has.");
            terms[_count++] = Term(type, rule);
        }

        terms[.._count].Sort();
    }

    private enum Rule { All, Any, None }

    /// <summary>Whether both name the same components under the same rules.</summary>
    public static bool operator ==(QueryDescription left, QueryDescription right) => left.Equals(right);

    /// <summary>Whether the two differ in a component or a rule.</summary>
    public static bool operator !=(QueryDescription left, QueryDescription right) => !left.Equals(right);

    /// <summary>A copy that also requires every one of these components.</summary>
    public QueryDescription WithAll<T0>() where T0 : struct => new(this, Rule.All, ComponentType.Of<T0>());

    /// <inheritdoc cref="WithAll{T0}"/>
    public QueryDescription WithAll<T0, T1>() where T0 : struct where T1 : struct =>
        new(this, Rule.All, ComponentType.Of<T0>(), ComponentType.Of<T1>());

    /// <inheritdoc cref="WithAll{T0}"/>
    public QueryDescription WithAll<T0, T1, T2>() where T0 : struct where T1 : struct where T2 : struct =>
        new(this, Rule.All, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>());

    /// <inheritdoc cref="WithAll{T0}"/>
    public QueryDescription WithAll<T0, T1, T2, T3>() where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        new(this, Rule.All, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>(), ComponentType.Of<T3>());

    /// <summary>A copy that requires at least one of the components named in this and any other call of <c>WithAny</c>.</summary>
    public QueryDescription WithAny<T0>() where T0 : struct => new(this, Rule.Any, ComponentType.Of<T0>());

    /// <inheritdoc cref="WithAny{T0}"/>
    public QueryDescription WithAny<T0, T1>() where T0 : struct where T1 : struct =>
        new(this, Rule.Any, ComponentType.Of<T0>(), ComponentType.Of<T1>());

    /// <inheritdoc cref="WithAny{T0}"/>
    public QueryDescription WithAny<T0, T1, T2>() where T0 : struct where T1 : struct where T2 : struct =>
        new(this, Rule.Any, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>());

    /// <inheritdoc cref="WithAny{T0}"/>
    public QueryDescription WithAny<T0, T1, T2, T3>() where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        new(this, Rule.Any, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>(), ComponentType.Of<T3>());

    /// <summary>A copy that also leaves out entities with any of these components.</summary>
    public QueryDescription WithNone<T0>() where T0 : struct => new(this, Rule.None, ComponentType.Of<T0>());

    /// <inheritdoc cref="WithNone{T0}"/>
    public QueryDescription WithNone<T0, T1>() where T0 : struct where T1 : struct =>
        new(this, Rule.None, ComponentType.Of<T0>(), ComponentType.Of<T1>());

    /// <inheritdoc cref="WithNone{T0}"/>
    public QueryDescription WithNone<T0, T1, T2>() where T0 : struct where T1 : struct where T2 : struct =>
        new(this, Rule.None, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>());

    /// <inheritdoc cref="WithNone{T0}"/>
    public QueryDescription WithNone<T0, T1, T2, T3>() where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        new(this, Rule.None, ComponentType.Of<T0>(), ComponentType.Of<T1>(), ComponentType.Of<T2>(), ComponentType.Of<T3>());

    /// <inheritdoc/>
    public bool Equals(QueryDescription other) => _terms[.._count].SequenceEqual(other._terms[..other._count]);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is QueryDescription other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        int hash = 0;
        foreach (int term in _terms[.._count])
            hash = (hash * 31) + term + 1;
        return hash;
    }

    internal bool Matches(Archetype archetype)
    {
        bool wantsAny = false, hasAny = false;
        foreach (int term in _terms[.._count])
        {
            bool has = archetype.Find(term >> RuleBits) is not null;
            var rule = (Rule)(term & ((1 << RuleBits) - 1));
            if (rule == Rule.Any)
                (wantsAny, hasAny) = (true, hasAny || has);
            else if (has != (rule == Rule.All))
                return false;
        }

        return hasAny || !wantsAny;
    }

    private static int Term(ComponentType type, Rule rule) => (type.Id << RuleBits) | (int)rule;

    [InlineArray(MaxTerms)]
    private struct Terms
    {
        private int _first;
    }
}
