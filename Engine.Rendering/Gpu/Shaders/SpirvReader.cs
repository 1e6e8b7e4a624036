using System.Runtime.InteropServices;
using System.Text;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Reads a shader's interface from its SPIR-V, so that nobody has to describe it a second time in C#.</summary>
internal sealed class SpirvReader
{
    private const int Magic = 0x07230203;
    private const int HeaderWords = 5;
    private const int FunctionEnd = 1 << 16 | 56;
    private const int NoMember = -1;
    private const int LocalSizeMode = 17;
    private const int LocalSizeIdMode = 38;

    private readonly Dictionary<int, (Op Op, int[] Operands)> _types = [];
    private readonly Dictionary<(int Id, int Member), string> _names = [];
    private readonly Dictionary<(int Id, int Member, Decoration Kind), int> _decorations = [];
    private readonly List<(int Id, int Pointer, StorageClass Storage)> _variables = [];
    private readonly Dictionary<int, int> _constants = [];
    private readonly HashSet<int> _used = [];
    private (VkShaderStageFlags Stage, string Name)? _entry;
    private int _workgroupWidth = 1;
    private int? _workgroupWidthId;

    // The numbers are those of the SPIR-V specification.
    private enum Op
    {
        Name = 5, MemberName = 6, EntryPoint = 15, ExecutionMode = 16, Bool = 20, Int = 21, Float = 22, Vector = 23, Matrix = 24,
        Image = 25, Sampler = 26, SampledImage = 27, Array = 28, RuntimeArray = 29, Struct = 30, Pointer = 32, Constant = 43,
        SpecConstant = 50, FunctionCall = 57, Variable = 59, ImageTexelPointer = 60, Load = 61, Store = 62, CopyMemory = 63,
        AccessChain = 65, InBoundsAccessChain = 66, ArrayLength = 68, Decorate = 71, MemberDecorate = 72, ExecutionModeId = 331,
    }

    private enum Decoration { BufferBlock = 3, NonWritable = 24, Binding = 33, DescriptorSet = 34, Offset = 35 }

    private enum StorageClass { PushConstant = 9, StorageBuffer = 12 }

    public static CompiledShader Read(string name, byte[] code)
    {
        var words = MemoryMarshal.Cast<byte, int>(code.AsSpan());
        if (code.Length % 4 != 0 || words.Length < HeaderWords || words[0] != Magic)
            throw new ShaderException($"{name} is not SPIR-V.");
        if (words[^1] != FunctionEnd)
            throw new ShaderException($"{name} is truncated or damaged SPIR-V.");
        try
        {
            var reader = new SpirvReader();
            for (var at = HeaderWords; at < words.Length; at += words[at] >>> 16)
                reader.Visit((Op)(words[at] & 0xFFFF), words.Slice(at + 1, (words[at] >>> 16) - 1));
            if (reader._entry is not { Stage: not VkShaderStageFlags.None } entry)
                throw new ShaderException($"{name} has no vertex, fragment or compute entry point.");
            var width = reader._workgroupWidthId is { } id ? reader._constants[id] : reader._workgroupWidth;
            var pushed = reader._variables.Exists(each => each.Storage == StorageClass.PushConstant && reader._used.Contains(each.Id));
            return new CompiledShader(name, code, entry.Stage, entry.Name, width, pushed, reader.Bindings(name), reader.Structs());
        }
        catch (Exception fault) when (fault is ArgumentOutOfRangeException or IndexOutOfRangeException or KeyNotFoundException)
        {
            throw new ShaderException($"{name} is truncated or damaged SPIR-V.", fault);
        }
    }

    private static string Text(ReadOnlySpan<int> words)
    {
        var bytes = MemoryMarshal.AsBytes(words);
        return Encoding.UTF8.GetString(bytes[..bytes.IndexOf((byte)0)]);
    }

    private void Visit(Op op, ReadOnlySpan<int> operands)
    {
        switch (op)
        {
            case Op.Name:
                _names[(operands[0], NoMember)] = Text(operands[1..]);
                break;
            case Op.MemberName:
                _names[(operands[0], operands[1])] = Text(operands[2..]);
                break;
            case Op.EntryPoint:
                var stage = operands[0] switch
                {
                    0 => VkShaderStageFlags.Vertex,
                    4 => VkShaderStageFlags.Fragment,
                    5 => VkShaderStageFlags.Compute,
                    _ => VkShaderStageFlags.None,
                };
                _entry ??= (stage, Text(operands[2..]));
                break;
            case Op.ExecutionMode when operands[1] == LocalSizeMode:
                _workgroupWidth = operands[2];
                break;
            case Op.ExecutionModeId when operands[1] == LocalSizeIdMode:
                _workgroupWidthId = operands[2];
                break;
            case Op.Constant or Op.SpecConstant:
                _constants[operands[1]] = operands[2];
                break;
            case Op.CopyMemory:
                _used.UnionWith([operands[0], operands[1]]);
                break;
            case >= Op.Bool and <= Op.Pointer:
                _types[operands[0]] = (op, operands[1..].ToArray());
                break;
            case Op.Variable:
                _variables.Add((operands[1], operands[0], (StorageClass)operands[2]));
                break;
            case Op.Decorate:
                _decorations[(operands[0], NoMember, (Decoration)operands[1])] = operands.Length > 2 ? operands[2] : 0;
                break;
            case Op.MemberDecorate:
                _decorations[(operands[0], operands[1], (Decoration)operands[2])] = operands.Length > 3 ? operands[3] : 0;
                break;
            case Op.Load or Op.AccessChain or Op.InBoundsAccessChain or Op.ArrayLength or Op.ImageTexelPointer:
                _used.Add(operands[2]);
                break;
            case Op.Store:
                _used.Add(operands[0]);
                break;
            case Op.FunctionCall:
                _used.UnionWith(operands[3..].ToArray());
                break;
        }
    }

    private bool Has(int id, int member, Decoration kind) => _decorations.ContainsKey((id, member, kind));

    private ShaderBinding[] Bindings(string shader) => [.. _variables
        .Where(variable => _used.Contains(variable.Id) && Has(variable.Id, NoMember, Decoration.Binding))
        .Select(variable => Describe(shader, variable.Id, _types[variable.Pointer].Operands[1], variable.Storage))];

    private ShaderBinding Describe(string shader, int id, int typeId, StorageClass storage)
    {
        var count = _types[typeId].Op == Op.RuntimeArray ? 0 : 1;
        if (count == 0)
            typeId = _types[typeId].Operands[0];
        var (op, operands) = _types[typeId];
        var name = _names.GetValueOrDefault((id, NoMember)) is { Length: > 0 } own
            ? own
            : _names.GetValueOrDefault((typeId, NoMember), "unnamed");

        // An image's operands: sampled type, dimension, depth, arrayed, multisampled, sampled (2 is storage).
        var image = op == Op.SampledImage ? _types[operands[0]].Operands : op == Op.Image ? operands : null;
        const int Flat = 1, Cube = 3;
        var type = op switch
        {
            Op.SampledImage when image![1] is Flat or Cube => VkDescriptorType.CombinedImageSampler,
            Op.Image when image![1] is Flat or Cube && image[5] == 2 => VkDescriptorType.StorageImage,
            Op.Struct when storage == StorageClass.StorageBuffer || Has(typeId, NoMember, Decoration.BufferBlock) =>
                VkDescriptorType.StorageBuffer,
            Op.Struct => VkDescriptorType.UniformBuffer,
            _ => throw new ShaderException(
                $"{shader}: \"{name}\" cannot be bound. Use a buffer block, or one 2D, layered or cube sampler or image."),
        };
        var isWritten = !Has(id, NoMember, Decoration.NonWritable) && (type == VkDescriptorType.StorageImage
            || (type == VkDescriptorType.StorageBuffer
                && Enumerable.Range(0, operands.Length).Any(i => !Has(typeId, i, Decoration.NonWritable))));
        var shape = image?[1] == Cube ? TextureShape.Cube : image?[3] == 1 ? TextureShape.Layered : TextureShape.Flat;
        var set = _decorations.GetValueOrDefault((id, NoMember, Decoration.DescriptorSet));
        return new ShaderBinding(
            name, set, _decorations[(id, NoMember, Decoration.Binding)], type, count, isWritten, shape, image?[4] == 1);
    }

    private Dictionary<string, ShaderField[]> Structs()
    {
        var structs = new Dictionary<string, ShaderField[]>();
        foreach (var (id, (op, members)) in _types)
        {
            if (op == Op.Struct && Has(id, 0, Decoration.Offset) && _names.TryGetValue((id, NoMember), out var name))
            {
                structs[name] = [.. members.Select((type, i) =>
                    new ShaderField(_names.GetValueOrDefault((id, i), ""), TypeName(type), _decorations[(id, i, Decoration.Offset)]))];
            }
        }
        return structs;
    }

    private string TypeName(int id) => _types.GetValueOrDefault(id) switch
    {
        (Op.Float, [32]) => "float",
        (Op.Int, [32, 0]) => "uint",
        (Op.Int, [32, 1]) => "int",
        (Op.Vector, [var element, var count]) => $"{TypeName(element) switch { "float" => "", var other => other[..1] }}vec{count}",
        (Op.Matrix, [var column, var count]) => $"mat{count}x{_types[column].Operands[1]}",
        (Op.Array or Op.RuntimeArray, [var element, ..]) => $"{TypeName(element)}[]",
        _ => _names.GetValueOrDefault((id, NoMember), "another type"),
    };
}
