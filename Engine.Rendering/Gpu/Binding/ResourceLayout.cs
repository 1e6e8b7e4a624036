using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>One binding of a <see cref="ResourceLayout"/>.</summary>
internal readonly record struct LayoutSlot(int Binding, VkDescriptorType Type, int Count = 1);

/// <summary>The shape of a resource set, and the pools that sets of that shape come from.</summary>
internal sealed unsafe class ResourceLayout : DeviceResource
{
    public const VkShaderStageFlags Stages = VkShaderStageFlags.Vertex | VkShaderStageFlags.Fragment | VkShaderStageFlags.Compute;

    private readonly List<VkDescriptorPool> _pools = [];
    private readonly Stack<VkDescriptorSet> _spareSets = new();

    /// <param name="isBindless">Asks for update-after-bind, for the sake of its far higher limits.</param>
    public ResourceLayout(GraphicsDevice device, LayoutSlot[] slots, bool isBindless = false) : base(device, "resource layout")
    {
        (Slots, IsBindless) = (slots, isBindless);
        var bindings = stackalloc VkDescriptorSetLayoutBinding[slots.Length];
        var flags = stackalloc VkDescriptorBindingFlags[slots.Length];
        for (var i = 0; i < slots.Length; i++)
        {
            var (binding, type, count) = slots[i];
            bindings[i] = new() { binding = (uint)binding, descriptorType = type, descriptorCount = (uint)count, stageFlags = Stages };
            flags[i] = VkDescriptorBindingFlags.UpdateAfterBind;
        }
        var flagsInfo = new VkDescriptorSetLayoutBindingFlagsCreateInfo { bindingCount = (uint)slots.Length, pBindingFlags = flags };
        var info = new VkDescriptorSetLayoutCreateInfo
        {
            pNext = isBindless ? &flagsInfo : null,
            flags = isBindless ? VkDescriptorSetLayoutCreateFlags.UpdateAfterBindPool : 0,
            bindingCount = (uint)slots.Length,
            pBindings = bindings,
        };
        device.Api.vkCreateDescriptorSetLayout(&info, out var layout).Check();
        Native = layout;
        device.Queue.Register(this);
    }

    public LayoutSlot[] Slots { get; }

    public bool IsBindless { get; }

    public VkDescriptorSetLayout Native { get; }

    public VkDescriptorSet Rent()
    {
        lock (_spareSets)
        {
            if (_spareSets.Count == 0)
                AddPool(IsBindless ? 1 : 8 << Math.Min(_pools.Count, 6));
            return _spareSets.Pop();
        }
    }

    public void Return(VkDescriptorSet set)
    {
        lock (_spareSets)
            _spareSets.Push(set);
    }

    internal override void Destroy()
    {
        foreach (var pool in _pools)
            Device.Api.vkDestroyDescriptorPool(pool);
        Device.Api.vkDestroyDescriptorSetLayout(Native);
    }

    private void AddPool(int setCount)
    {
        var sizes = stackalloc VkDescriptorPoolSize[Slots.Length];
        for (var i = 0; i < Slots.Length; i++)
            sizes[i] = new VkDescriptorPoolSize { type = Slots[i].Type, descriptorCount = (uint)(Slots[i].Count * setCount) };
        var info = new VkDescriptorPoolCreateInfo
        {
            flags = IsBindless ? VkDescriptorPoolCreateFlags.UpdateAfterBind : 0,
            maxSets = (uint)setCount,
            poolSizeCount = (uint)Slots.Length,
            pPoolSizes = sizes,
        };
        Device.Api.vkCreateDescriptorPool(&info, out var pool).Check();
        _pools.Add(pool);

        var layout = Native;
        var request = new VkDescriptorSetAllocateInfo { descriptorPool = pool, descriptorSetCount = 1, pSetLayouts = &layout };
        for (var i = 0; i < setCount; i++)
        {
            VkDescriptorSet set;
            Device.Api.vkAllocateDescriptorSets(&request, &set).Check();
            _spareSets.Push(set);
        }
    }
}
