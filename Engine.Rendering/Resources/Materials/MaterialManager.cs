namespace Engine.Rendering;

internal sealed class MaterialEntry : SharedResource
{
    public MaterialArchetype Archetype { get; set; } = null!;

    /// <summary>Its place in its archetype, which its objects hold a copy of.</summary>
    public int Row { get; set; }

    public MaterialKey Key { get; set; }

    public TextureSlots Textures { get; set; }
}

internal sealed class MaterialManager(TextureManager textures, TextureManager cubes, Retirement retirement)
    : SharedResourceManager<MaterialEntry>(ResourceKind.Material, retirement)
{
    /// <summary>Those that hold a material, or once did.</summary>
    public List<MaterialArchetype> Archetypes { get; } = [];

    /// <summary>Those whose row has changed, so that their objects must be patched.</summary>
    public Queue<MaterialEntry> Moved { get; } = new();

    public TextureManager TexturesFor(in MaterialField field) => field.Kind == FieldKind.CubeTexture ? cubes : textures;

    public void Add(Handle handle, MaterialArchetype archetype, MaterialKey key, ReadOnlySpan<byte> bytes)
    {
        var material = Create(handle);
        Join(material, archetype);
        (material.Key, material.Textures) = (key, HoldTextures(archetype.Layout, bytes));
        archetype.Layout.Pack(bytes, archetype.Data.EditRow(material.Row));
    }

    public void Change(MaterialEntry material, MaterialArchetype archetype, MaterialKey key, ReadOnlySpan<byte> bytes)
    {
        // The new textures first: one that is in both sets may have no other user.
        var held = HoldTextures(archetype.Layout, bytes);
        ReleaseTextures(material);
        if (archetype != material.Archetype)
        {
            Leave(material);
            Join(material, archetype);
        }
        (material.Key, material.Textures) = (key, held);
        archetype.Layout.Pack(bytes, archetype.Data.EditRow(material.Row));
    }

    protected override void Destroy(MaterialEntry entry)
    {
        ReleaseTextures(entry);
        Leave(entry);
    }

    private void Join(MaterialEntry material, MaterialArchetype archetype)
    {
        if (archetype.Data.Count == 0)
            Archetypes.Add(archetype);
        (material.Archetype, material.Row) = (archetype, archetype.Members.Count);
        archetype.Members.Add(material);
    }

    private void Leave(MaterialEntry material)
    {
        var (members, data) = (material.Archetype.Members, material.Archetype.Data);
        var last = members[^1];
        if (last != material)
        {
            data.Row(last.Row).CopyTo(data.EditRow(material.Row));
            (members[material.Row], last.Row) = (last, material.Row);
            Moved.Enqueue(last);
        }
        members.RemoveAt(members.Count - 1);
    }

    private TextureSlots HoldTextures(MaterialLayout layout, ReadOnlySpan<byte> bytes)
    {
        var slots = new TextureSlots();
        for (var i = 0; i < layout.Textures.Length; i++)
        {
            if ((slots[i] = layout.Textures[i].ReadHandle(bytes).Index) != 0)
                TexturesFor(layout.Textures[i]).Hold(slots[i]);
        }
        return slots;
    }

    private void ReleaseTextures(MaterialEntry material)
    {
        var (fields, slots) = (material.Archetype.Layout.Textures, material.Textures);
        for (var i = 0; i < fields.Length; i++)
        {
            if (slots[i] != 0)
                TexturesFor(fields[i]).Release(slots[i]);
        }
    }
}
