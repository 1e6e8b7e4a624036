using System.Text.Json;
using System.Text.Json.Nodes;

namespace Engine.Assets;

/// <summary>Checks a value and gives its tidy form, or null if it is as good as absent.</summary>
internal delegate JsonNode? JsonRule(JsonElement value, JsonPlace place);

/// <summary>Where a value is. It is spelt out only for an error.</summary>
internal sealed record JsonPlace(JsonElement Root, JsonPlace? Parent = null, string? Name = null, int Index = 0)
{
    public JsonPlace this[string name] => new(Root, this, name);

    public JsonPlace this[int index] => new(Root, this, null, index);

    public InvalidDataException Fault(JsonElement value, string rule) =>
        new($"{this} is {(value.GetRawText() is { Length: <= 60 } text ? text : $"a long {value.ValueKind}")}, but {rule}.");

    public override string ToString() => Parent is null ? "" : Name is null ? $"{Parent}[{Index}]" : $"{Parent}.{Name}".TrimStart('.');
}

/// <summary>
/// The words that <see cref="GltfSchema"/> is written in. Each forgives what exporters do and what can mean only one thing.
/// </summary>
internal static class JsonRules
{
    public static JsonNode? Text(JsonElement value, JsonPlace place) => value.ToString();

    public static JsonNode? Flag(JsonElement value, JsonPlace place) => value.ToString().ToUpperInvariant() switch
    {
        "TRUE" or "1" => true,
        "FALSE" or "0" => false,
        _ => throw place.Fault(value, "must be true or false"),
    };

    public static JsonNode? Number(JsonElement value, JsonPlace place) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetSingle(out var number) && float.IsFinite(number)
            ? number
            : throw place.Fault(value, "must be a finite number");

    /// <summary>Zero or more. It may be written as 3.0.</summary>
    public static JsonNode? Whole(JsonElement value, JsonPlace place) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsInteger(number)
            && number is >= 0 and <= int.MaxValue
            ? (int)number
            : throw place.Fault(value, $"must be a whole number from 0 to {int.MaxValue}");

    /// <param name="path">From the root to the list.</param>
    public static JsonRule IndexInto(params string[] path) => (value, place) =>
    {
        var list = place.Root;
        foreach (var name in path)
            list = list.ValueKind == JsonValueKind.Object && list.TryGetProperty(name, out var inner) ? inner : default;
        var count = list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;
        return value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var index) && (index < 0 || index >= count)
            ? throw place.Fault(value, $"the file has {count} {path[^1]}: the index is out of range")
            : Whole(value, place);
    };

    public static JsonRule OneOf(params int[] allowed) => (value, place) =>
        Whole(value, place) is { } number && allowed.Contains((int)number)
            ? number
            : throw place.Fault(value, $"must be one of {string.Join(", ", allowed)}");

    public static JsonRule OneOf(params string[] allowed) => (value, place) =>
        Array.Find(allowed, word => word.Equals(value.ToString(), StringComparison.OrdinalIgnoreCase))
        ?? throw place.Fault(value, $"must be one of {string.Join(", ", allowed)}");

    public static JsonRule ListOf(JsonRule item) => (value, place) => value.ValueKind != JsonValueKind.Array
        ? throw place.Fault(value, "must be an array")
        : value.GetArrayLength() == 0 ? null : new JsonArray([.. value.EnumerateArray().Select((each, i) => item(each, place[i]))]);

    /// <summary>Numbers beyond the count, such as an alpha after a light's colour, are dropped.</summary>
    public static JsonRule Numbers(int count) => (value, place) =>
        value.ValueKind != JsonValueKind.Array || (value.GetArrayLength() is > 0 and var length && length < count)
            ? throw place.Fault(value, $"must be {count} numbers")
            : value.GetArrayLength() == 0 ? null
            : new JsonArray([.. value.EnumerateArray().Take(count).Select((each, i) => Number(each, place[i]))]);

    /// <summary>An object with any names.</summary>
    public static JsonRule MapOf(JsonRule item) => (value, place) => Collect(value, place, _ => item);

    /// <summary>An object. Fields that are not listed are dropped; one whose name ends in <c>!</c> must be there.</summary>
    public static JsonRule Fields(params (string Name, JsonRule Rule)[] fields)
    {
        var rules = fields.ToDictionary(field => field.Name.TrimEnd('!'), field => field.Rule);
        var required = fields.Where(field => field.Name.EndsWith('!')).Select(field => field.Name.TrimEnd('!')).ToArray();
        return (value, place) =>
        {
            var result = Collect(value, place, rules.GetValueOrDefault);
            return Array.Find(required, name => !result.ContainsKey(name)) is { } missing
                ? throw new InvalidDataException($"{place[missing]} is missing.")
                : result;
        };
    }

    private static JsonObject Collect(JsonElement value, JsonPlace place, Func<string, JsonRule?> ruleOf)
    {
        // Writers in PHP and Lua cannot tell an empty object from an empty array.
        var result = new JsonObject();
        if (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0)
            return result;
        if (value.ValueKind != JsonValueKind.Object)
            throw place.Fault(value, "must be an object");
        foreach (var field in value.EnumerateObject())
        {
            if (field.Value.ValueKind != JsonValueKind.Null && ruleOf(field.Name)?.Invoke(field.Value, place[field.Name]) is { } tidy)
                result[field.Name] = tidy;
        }
        return result;
    }
}
