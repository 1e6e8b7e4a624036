using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Hosting;

/// <summary>The figures of a run, taken when it ends. docs/hosting.md lists the keys.</summary>
public sealed class Report
{
    private readonly TextWriter _output;
    private readonly OrderedDictionary<string, Func<object?>> _sources = [];
    private OrderedDictionary<string, object?>? _values;

    internal Report(TextWriter output) => _output = output;

    /// <summary>Each key's value, in order: a <see cref="string"/>, a <see cref="double"/>, or null where the run could not tell.</summary>
    /// <exception cref="InvalidOperationException">The run has not ended.</exception>
    public IReadOnlyDictionary<string, object?> Values =>
        _values ?? throw new InvalidOperationException("The report has no values until Run has returned.");

    /// <summary>Adds a figure of the game's own, which is asked for once, when the device has finished the last frame.</summary>
    public void Add(string key, Func<double?> figure)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        ArgumentNullException.ThrowIfNull(figure);
        if (_values is not null)
            throw new InvalidOperationException($"The report is complete. Add \"{key}\" before the run ends.");

        // JSON has no word for infinity or NaN.
        if (!_sources.TryAdd(key, () => figure() is { } value && double.IsFinite(value) ? value : null))
            throw new ArgumentException($"The report already has \"{key}\". Choose another key.", nameof(key));
    }

    /// <summary>Writes the figures, one a line, to <see cref="GameOptions.Output"/>.</summary>
    /// <exception cref="InvalidOperationException">The run has not ended.</exception>
    public void Print()
    {
        var width = Values.Keys.Max(key => key.Length);
        foreach (var (key, value) in Values)
            _output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{key.PadRight(width)}  {value ?? "-":#,0.####}"));
    }

    internal void AddStandardFigures(GraphicsDevice device, Renderer renderer, FrameLog log, bool hasReadBacks)
    {
        _sources.Add("device", () => device.Name);
        _sources.Add("profile", () => device.Profile == RenderProfile.Bindless ? "bindless" : "bound");
        Add("frames", () => log.Count);
        Add("objects", () => renderer.Statistics.Objects);
        Add("views", () => renderer.Statistics.Views);
        Add("instancedVertices", () => renderer.Statistics.InstancedVertices);
        Add("visibleObjects", () => hasReadBacks ? renderer.Statistics.VisibleObjects : null);
        Add("trianglesDrawn", () => hasReadBacks ? renderer.Statistics.TrianglesDrawn : null);
        Add("cpuMs", () => log.Median(frame => frame.CpuMilliseconds));
        Add("frameMs", () => log.Median(frame => frame.FrameMilliseconds));
        Add("uploadedBytes", () => log.Median(frame => frame.UploadedBytes));
        Add("allocatedBytes", () => log.Median(frame => frame.AllocatedBytes));
    }

    internal void Complete() => _values = new(_sources.Select(source => KeyValuePair.Create(source.Key, source.Value())));

    internal void WriteJson(Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            foreach (var (key, value) in Values)
            {
                if (value is double number)
                    json.WriteNumber(key, number);
                else
                    json.WriteString(key, (string?)value);
            }
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }
}
