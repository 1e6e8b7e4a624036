namespace Engine;

/// <summary>Stands for a component struct where a type argument will not do. There is one instance for each type.</summary>
public abstract class ComponentType
{
    // Ids are the same in every world, which lets the compiler treat them as constants.
    private static int s_count;

    private protected ComponentType() => Id = Interlocked.Increment(ref s_count) - 1;

    /// <summary>The struct that this stands for.</summary>
    public abstract Type Type { get; }

    internal int Id { get; }

    internal abstract IDestroyHook? DestroyHook { get; }

    /// <summary>Any struct is a component; none needs registering.</summary>
    public static ComponentType Of<T>() where T : struct => ComponentType<T>.Instance;

    /// <inheritdoc/>
    public override string ToString() => Type.Name;

    /// <summary>As <see cref="Of{T}"/>, for a call through which a user would add, write or remove the component.</summary>
    internal static ComponentType Writable<T>() where T : struct
    {
        ThrowIfReadOnly<T>();
        return ComponentType<T>.Instance;
    }

    internal static void ThrowIfReadOnly<T>() where T : struct
    {
        if (ComponentType<T>.IsReadOnly)
            throw EcsErrors.ReadOnly((IReadOnlyComponent)default(T));
    }

    internal abstract Column CreateColumn();
}

internal sealed class ComponentType<T> : ComponentType where T : struct
{
    public static readonly ComponentType<T> Instance = new();
    public static readonly int StaticId = Instance.Id;
    public static readonly bool IsReadOnly = default(T) is IReadOnlyComponent;

    public override Type Type => typeof(T);

    internal override IDestroyHook? DestroyHook => default(T) as IDestroyHook;

    internal override Column CreateColumn() => new Column<T>();
}
