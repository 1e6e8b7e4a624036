using System.Reflection;
using System.Text;

namespace Engine.Tests.Gpu;

/// <summary>A type whose assembly has its usual compiled shaders, but says that they were built from another file.</summary>
internal sealed class MovedSources(Type neighbour, string source) : TypeDelegator(neighbour)
{
    public override Assembly Assembly { get; } = new MovedAssembly(neighbour.Assembly, source);

    private sealed class MovedAssembly(Assembly real, string source) : Assembly
    {
        public override Stream GetManifestResourceStream(string name) =>
            name == "shaders/sources.txt" ? new MemoryStream(Encoding.UTF8.GetBytes(source)) : real.GetManifestResourceStream(name);
    }
}
