using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>
/// Decodes accessors in every form: interleaved, normalised, sparse, unaligned or with no data. Each is checked against its bytes
/// before anything is allocated, and is decoded once. Any thread may call it; nobody may write to what it returns.
/// </summary>
internal sealed class AccessorReader(GltfDocument document, JsonObject[] accessors)
{
    private const int SignedInt = 5124;

    private readonly ConcurrentDictionary<int, Lazy<float[]>> _floats = [];
    private readonly ConcurrentDictionary<int, Lazy<uint[]>> _indices = [];
    private readonly Lazy<int> _mostWithoutData = new(() => accessors
        .Where(accessor => (int?)accessor["bufferView"] is { } view && (int)accessor["count"]! <= document.GetView(view).Bytes.Length)
        .Select(accessor => (int)accessor["count"]!).Append(AssetLimits.ElementsWithoutData).Max());

    private long _decoded;

    /// <summary>The elements of an accessor, once it is known that it has the data for them.</summary>
    public int Count(int index)
    {
        Locate(index);
        return (int)accessors[index]["count"]!;
    }

    /// <summary>The numbers in one element.</summary>
    public int Width(int index) => (string)accessors[index]["type"]! switch
    {
        "SCALAR" => 1,
        "VEC2" => 2,
        "VEC3" => 3,
        "VEC4" or "MAT2" => 4,
        "MAT3" => 9,
        _ => 16,
    };

    /// <typeparam name="T">A float, or a struct of as many floats as an element has.</typeparam>
    /// <param name="use">What it is read for, for errors.</param>
    /// <param name="isFraction">Whether integers can only be meant as normalised, even if the exporter left that out.</param>
    public ReadOnlySpan<T> Read<T>(int index, string use, bool isFraction = false) where T : unmanaged
    {
        var width = System.Runtime.CompilerServices.Unsafe.SizeOf<T>() / sizeof(float);
        if (Width(index) != width)
            throw new InvalidDataException(
                $"accessors[{index}] is {accessors[index]["type"]}, but {use} needs {width} numbers an element.");
        var isNormalized = isFraction || (bool?)accessors[index]["normalized"] == true;
        return MemoryMarshal.Cast<float, T>(_floats.GetOrAdd(isNormalized ? ~index : index, _ => new(() => Decode<float>(index,
            (bytes, count, stride, type) => new ScalarArray(bytes, 0, count, stride, type, isNormalized && SizeOf(type) < 4)))).Value);
    }

    public uint[] ReadIndices(int index)
    {
        if (Width(index) != 1 || TypeOf(accessors[index]) == EncodingType.FLOAT)
            throw new InvalidDataException($"accessors[{index}] is used for indices, but does not hold single whole numbers.");
        return _indices.GetOrAdd(index, _ => new(() => Decode(index, (bytes, count, _, type) => Integers(bytes, count, type)))).Value;
    }

    private static IntegerArray Integers(Memory<byte> bytes, int count, EncodingType type) => new(bytes, 0, count, SizeOf(type) switch
    {
        1 => IndexEncodingType.UNSIGNED_BYTE,
        2 => IndexEncodingType.UNSIGNED_SHORT,
        _ => IndexEncodingType.UNSIGNED_INT,
    });

    // glTF has no signed 32-bit type, but exporters use it for indices.
    private static EncodingType TypeOf(JsonNode owner) =>
        (int)owner["componentType"]! is not SignedInt and var type ? (EncodingType)type : EncodingType.UNSIGNED_INT;

    private static int SizeOf(EncodingType type) => type switch
    {
        EncodingType.BYTE or EncodingType.UNSIGNED_BYTE => 1,
        EncodingType.SHORT or EncodingType.UNSIGNED_SHORT => 2,
        _ => 4,
    };

    /// <param name="column">Reads one number of each element.</param>
    private T[] Decode<T>(int index, Func<Memory<byte>, int, int, EncodingType, IReadOnlyList<T>> column)
    {
        var (count, width, type) = (Count(index), Width(index), TypeOf(accessors[index]));
        AssetLimits.Check(
            Interlocked.Add(ref _decoded, (long)count * width), AssetLimits.AccessorNumbers, "or more numbers in its accessors");
        var result = new T[count * width];
        if (Locate(index) is var (bytes, stride))
            Copy(bytes, stride, count, null);

        if (accessors[index]["sparse"] is { } sparse)
        {
            var (changes, placeType) = ((int)sparse["count"]!, TypeOf(sparse["indices"]!));
            var stored = Locate($"accessors[{index}].sparse.indices", sparse["indices"]!, changes, SizeOf(placeType));
            uint[] places = [.. Integers(stored.Bytes, changes, placeType)];
            if (places.AsSpan().IndexOfAnyInRange((uint)count, uint.MaxValue) is >= 0 and var bad)
                throw new InvalidDataException(
                    $"accessors[{index}] has the sparse index {places[bad]}, out of range for its {count} elements.");
            var values = Locate($"accessors[{index}].sparse.values", sparse["values"]!, changes, width * SizeOf(type));
            Copy(values.Bytes, values.Stride, changes, places);
        }
        return result;

        void Copy(Memory<byte> source, int step, int elements, uint[]? places)
        {
            for (var component = 0; component < width && elements > 0; component++)
            {
                var numbers = column(source[(component * SizeOf(type))..], elements, step, type);
                for (var i = 0; i < elements; i++)
                    result[(places is null ? i : (int)places[i]) * width + component] = numbers[i];
            }
        }
    }

    private (Memory<byte> Bytes, int Stride)? Locate(int index)
    {
        var (accessor, count) = (accessors[index], (int)accessors[index]["count"]!);
        if (accessor.ContainsKey("bufferView"))
            return Locate($"accessors[{index}]", accessor, count, Width(index) * SizeOf(TypeOf(accessor)));
        if (count > AssetLimits.ElementsWithoutData && count > _mostWithoutData.Value)
            throw new InvalidDataException(
                $"accessors[{index}] has a count of {count} and no data, and the limit for that is {_mostWithoutData.Value}.");
        return null;
    }

    private (Memory<byte> Bytes, int Stride) Locate(string name, JsonNode owner, int count, int elementBytes)
    {
        var (view, offset) = ((int)owner["bufferView"]!, (int?)owner["byteOffset"] ?? 0);
        var (bytes, stride) = document.GetView(view);
        if (stride > 0 && stride < elementBytes)
            throw new InvalidDataException(
                $"{name} has elements of {elementBytes} bytes, but bufferViews[{view}] has a stride of {stride}.");
        stride = Math.Max(stride, elementBytes);
        var end = count == 0 ? offset : offset + (count - 1L) * stride + elementBytes;
        return end <= bytes.Length
            ? (bytes[offset..], stride)
            : throw new InvalidDataException(
                $"{name} has a count of {count}, which takes {end} bytes, but bufferViews[{view}] has {bytes.Length}.");
    }
}
