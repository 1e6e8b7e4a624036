using System.Runtime.InteropServices;

namespace Engine.Benchmarks;

internal static class Machine
{
    public static string Describe()
    {
        var line = File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(IsModel) : null;
        var processor = line?.Split(':', 2)[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
        return $"{processor}, {Environment.ProcessorCount} cores, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

        static bool IsModel(string line) => line.StartsWith("model name", StringComparison.Ordinal);
    }
}
