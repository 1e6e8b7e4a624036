using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal enum FieldKind { Floats, Integers, Boolean, Texture, CubeTexture }

/// <param name="Offset">In the C# struct, in bytes.</param>
/// <param name="Word">In the shader's struct, in 32-bit words.</param>
internal readonly record struct MaterialField(string Name, string GlslType, FieldKind Kind, int Offset, int Word, int Words)
{
    public bool IsTexture => Kind is FieldKind.Texture or FieldKind.CubeTexture;

    /// <summary>The floats that it holds. Those of a mapped texture follow its handle.</summary>
    public ReadOnlySpan<float> ReadFloats(ReadOnlySpan<byte> material) => MemoryMarshal.Cast<byte, float>(
        Kind == FieldKind.Floats ? material.Slice(Offset, Words * 4) : IsTexture && Words > 1 ? material.Slice(Offset + 8, 24) : []);

    public Handle ReadHandle(ReadOnlySpan<byte> material) => MemoryMarshal.Read<Handle>(material[Offset..]);
}

/// <summary>How a material's struct becomes the words that its shader reads. It is worked out once for each type.</summary>
internal sealed class MaterialLayout
{
    public const DynamicallyAccessedMemberTypes FieldsOf = DynamicallyAccessedMemberTypes.PublicFields
        | DynamicallyAccessedMemberTypes.NonPublicFields;

    private const int TextureSet = 2;

    // A device knows a material's pipelines by its layout's Check, so a renderer with its own layout would build them all again.
    private static readonly ConditionalWeakTable<GraphicsDevice, ConcurrentDictionary<(Type, Shader), MaterialLayout>> Known = [];

    private MaterialLayout(Type type, Shader shader, MaterialField[] fields)
    {
        (Type, Shader, Fields) = (type, shader, fields);
        Textures = [.. fields.Where(field => field.IsTexture)];
        Words = Math.Max(fields.Sum(field => field.Words), 1);
        if (Textures.Length > TextureSlots.Length)
            throw new ArgumentException($"{type.Name} has {Textures.Length} textures; the limit is {TextureSlots.Length}.");
        if (!shader.Name.EndsWith(".material.glsl", StringComparison.Ordinal))
            throw new ArgumentException($"The shader of {type.Name} must be a file that ends in .material.glsl, not {shader.Name}.");
    }

    public Type Type { get; }

    public Shader Shader { get; }

    public MaterialField[] Fields { get; }

    public MaterialField[] Textures { get; }

    public int Words { get; }

    /// <summary>Whether its shader has a vertex function, as of the last one to be loaded or reloaded.</summary>
    public bool MovesVertices { get; private set; }

    public static MaterialLayout Of<[DynamicallyAccessedMembers(FieldsOf)] T>(GraphicsDevice device) where T : unmanaged, IMaterial
    {
        var shader = T.Shader ?? throw new ArgumentException($"{typeof(T).Name}.Shader is null.");
        return Known.GetOrCreateValue(device).GetOrAdd((typeof(T), shader), new MaterialLayout(typeof(T), shader, FindFields<T>()));
    }

    public void ThrowIfNotFinite(ReadOnlySpan<byte> material)
    {
        foreach (ref readonly var field in Fields.AsSpan())
        {
            foreach (var number in field.ReadFloats(material))
            {
                if (!float.IsFinite(number))
                    throw new ArgumentException($"{Type.Name}.{field.Name} holds {number}; it must be finite.");
            }
        }
    }

    public void Pack(ReadOnlySpan<byte> material, Span<uint> words)
    {
        foreach (ref readonly var field in Fields.AsSpan())
        {
            if (field.IsTexture)
            {
                // A handle shrinks to its slot, and a mapping follows as it is.
                words[field.Word] = (uint)field.ReadHandle(material).Index;
                material.Slice(field.Offset + 8, field.Words * 4 - 4).CopyTo(MemoryMarshal.AsBytes(words[(field.Word + 1)..]));
            }
            else if (field.Kind == FieldKind.Boolean)
            {
                words[field.Word] = material[field.Offset];
            }
            else
            {
                material.Slice(field.Offset, field.Words * 4).CopyTo(MemoryMarshal.AsBytes(words[field.Word..]));
            }
        }
    }

    /// <summary>Throws, naming the field, if a shader would read anything other than what <see cref="Pack"/> writes.</summary>
    public void Check(CompiledShader shader)
    {
        var theirs = shader.Structs.GetValueOrDefault("Material") ?? throw Mismatch("the shader does not include <engine/material.glsl>");

        // GLSL has no empty structs, so a material with no fields declares one that it does not use.
        for (var i = 0; Fields.Length > 0 && i < Math.Max(Fields.Length, theirs.Length); i++)
        {
            if (i == theirs.Length)
                throw Mismatch($"{Fields[i].Name} is missing from the shader; add \"{Declaration(Fields[i])}\"");
            if (i == Fields.Length)
                throw Mismatch($"the shader's \"{theirs[i].Name}\" is missing from the struct");
            if (!SameName(Fields[i].Name, theirs[i].Name) || Fields[i].GlslType != theirs[i].Type)
                throw Mismatch(
                    $"{Fields[i].Name} needs \"{Declaration(Fields[i])}\" where the shader has \"{theirs[i].Type} {theirs[i].Name};\"");
        }
        if (Fields.Length == 0 && theirs is not [{ Type: "float" or "int" or "uint" }])
            throw Mismatch($"the shader's \"{theirs[^1].Name}\" is missing from the struct");

        foreach (var binding in shader.Bindings.Where(binding => binding is { Set: TextureSet, Count: 1 }))
        {
            var name = binding.Name.Replace("bound_", "");
            var number = Array.FindIndex(Textures, field => SameName(field.Name, name));
            if (number < 0)
                throw Mismatch($"\"{name}\" has a texture slot, but is no texture handle in the struct");
            var isCube = Textures[number].Kind == FieldKind.CubeTexture;
            if (number != binding.Index || isCube != (binding.Shape == TextureShape.Cube))
                throw Mismatch($"{Textures[number].Name} needs \"{(isCube ? "CUBE" : "TEXTURE")}_SLOT({number}, {name})\"");
        }

        MovesVertices = shader.Structs.ContainsKey("MovingMaterials");
    }

    private static MaterialField[] FindFields<[DynamicallyAccessedMembers(FieldsOf)] T>() where T : unmanaged
    {
        List<MaterialField> fields = [];
        foreach (var field in typeof(T).GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            // An auto-property's field is called <Name>k__BackingField.
            var name = field.Name.Split('>')[0].TrimStart('<', '_');
            var (glslType, kind, words, marker) = Classify(field.FieldType)
                ?? throw new ArgumentException(
                    $"{typeof(T).Name}.{name} is a {field.FieldType.Name}, which a material cannot hold; see IMaterial.");

            // Setting the field and looking for it works under NativeAOT too, and whatever the runtime's layout.
            object probe = default(T);
            field.SetValue(probe, marker);
            var offset = MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in Unsafe.Unbox<T>(probe))).IndexOfAnyExcept((byte)0);
            fields.Add(new MaterialField(name, glslType, kind, offset, fields.Sum(earlier => earlier.Words), words));
        }
        return [.. fields];
    }

    private static bool SameName(string ours, string theirs) =>
        ours.Replace("_", "").Equals(theirs.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    private static string Declaration(MaterialField field) => $"{field.GlslType} {char.ToLowerInvariant(field.Name[0])}{field.Name[1..]};";

    /// <summary>The marker is a value of the type whose first byte is not zero.</summary>
    private static (string Glsl, FieldKind Kind, int Words, object Marker)? Classify(Type type)
    {
        var (ones, handle) = (BitConverter.Int32BitsToSingle(0x01010101), new Handle(ulong.MaxValue));
        if (type.IsEnum && Classify(Enum.GetUnderlyingType(type)) is { } underlying)
            return underlying with { Marker = Enum.ToObject(type, 1) };
        (string, FieldKind, int, object Marker)[] known =
        [
            ("float", FieldKind.Floats, 1, ones),
            ("vec2", FieldKind.Floats, 2, new Vector2(ones)),
            ("vec3", FieldKind.Floats, 3, new Vector3(ones)),
            ("vec4", FieldKind.Floats, 4, new Vector4(ones)),
            ("mat3x2", FieldKind.Floats, 6, new Matrix3x2 { M11 = ones }),
            ("mat4x4", FieldKind.Floats, 16, new Matrix4x4 { M11 = ones }),
            ("int", FieldKind.Integers, 1, 1),
            ("uint", FieldKind.Integers, 1, 1u),
            ("uint", FieldKind.Boolean, 1, true),
            ("uint", FieldKind.Texture, 1, new TextureHandle(handle)),
            (nameof(MappedTexture), FieldKind.Texture, 8, new MappedTexture(new TextureHandle(handle))),
            ("uint", FieldKind.CubeTexture, 1, new CubeTextureHandle(handle)),
        ];
        return Array.FindIndex(known, entry => entry.Marker.GetType() == type) is >= 0 and var index ? known[index] : null;
    }

    private ShaderException Mismatch(string detail) => new($"{Type.Name} does not match {Shader.Name}: {detail}.");
}
