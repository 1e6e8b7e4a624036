using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Turns a program and a target into Vulkan's create-infos.</summary>
internal static unsafe class PipelineBuilder
{
    /// <summary>The least that a device may offer. Every layout has all of it, so push constants outlive a change of pipeline.</summary>
    public const int PushConstantBytes = 128;

    public static VkPipelineLayout CreateLayout(GraphicsDevice device, ReadOnlySpan<VkDescriptorSetLayout> sets)
    {
        var range = new VkPushConstantRange { stageFlags = ResourceLayout.Stages, size = PushConstantBytes };
        fixed (VkDescriptorSetLayout* first = sets)
        {
            var info = new VkPipelineLayoutCreateInfo
            {
                setLayoutCount = (uint)sets.Length,
                pSetLayouts = first,
                pushConstantRangeCount = 1,
                pPushConstantRanges = &range,
            };
            device.Api.vkCreatePipelineLayout(&info, out var layout).Check();
            return layout;
        }
    }

    public static PipelineVariant Build(PipelineProgram program, PipelineTarget target)
    {
        var (device, api) = (program.Device, program.Device.Api);
        CheckBlending(program, target);
        var layout = CreateLayout(device, [.. program.Layouts.Select(set => (set ?? target.TextureArrays!).Native)]);
        var constant = program.Description.Constant;
        var halves = stackalloc VkSpecializationMapEntry[] { new() { size = 4 }, new() { constantID = 1, offset = 4, size = 4 } };
        var constants = new VkSpecializationInfo { mapEntryCount = 2, pMapEntries = halves, dataSize = sizeof(ulong), pData = &constant };
        var stages = stackalloc VkPipelineShaderStageCreateInfo[] { new(), new() };
        try
        {
            for (var i = 0; i < program.Stages.Length; i++)
            {
                var shader = program.Stages[i];
                stages[i].stage = shader.Stage;
                stages[i].pName = (byte*)Marshal.StringToCoTaskMemUTF8(shader.EntryPoint);
                stages[i].pSpecializationInfo = &constants;
                fixed (byte* code = shader.Code)
                {
                    var module = new VkShaderModuleCreateInfo { codeSize = (nuint)shader.Code.Length, pCode = (uint*)code };
                    api.vkCreateShaderModule(&module, &stages[i].module).Check();
                }
            }

            VkPipeline pipeline;
            var compute = new VkComputePipelineCreateInfo { stage = stages[0], layout = layout };
            var result = program.IsCompute
                ? api.vkCreateComputePipelines(device.Pipelines.Native, 1, &compute, &pipeline)
                : CreateRaster(program, target, stages, layout, &pipeline);
            if (result != VkResult.Success)
                throw new ShaderException($"The driver could not build {program.Name}: {result}.");
            device.SetName(VkObjectType.Pipeline, pipeline.Handle, program.Name);
            return new PipelineVariant(target, pipeline, layout);
        }
        catch
        {
            api.vkDestroyPipelineLayout(layout);
            throw;
        }
        finally
        {
            for (var i = 0; i < program.Stages.Length; i++)
            {
                api.vkDestroyShaderModule(stages[i].module);
                Marshal.FreeCoTaskMem((nint)stages[i].pName);
            }
        }
    }

    private static void CheckBlending(PipelineProgram program, in PipelineTarget target)
    {
        if (program.Description.Blend == BlendMode.Opaque)
            return;
        foreach (var format in (ReadOnlySpan<PixelFormat>)[target.Color, target.SecondColor, target.ThirdColor])
        {
            if (format != PixelFormat.None && !program.Device.Supports(format, VkFormatFeatureFlags.ColorAttachmentBlend))
                throw new NotSupportedException($"{program.Name}: {program.Device.Name} cannot blend into {format}. Use half floats.");
        }
    }

    private static VkResult CreateRaster(
        PipelineProgram program, in PipelineTarget target, VkPipelineShaderStageCreateInfo* stages, VkPipelineLayout layout,
        VkPipeline* pipeline)
    {
        var description = program.Description;
        var formats = stackalloc VkFormat[] { (VkFormat)target.Color, (VkFormat)target.SecondColor, (VkFormat)target.ThirdColor };
        var colorCount = 3 - (uint)new Span<int>(formats, 3).Count((int)VkFormat.Undefined);
        var rendering = new VkPipelineRenderingCreateInfo
        {
            colorAttachmentCount = colorCount,
            pColorAttachmentFormats = formats,
            depthAttachmentFormat = (VkFormat)target.Depth,
        };
        var blend = BlendState(description);
        var blends = stackalloc[] { blend, blend, blend };
        var blending = new VkPipelineColorBlendStateCreateInfo { attachmentCount = colorCount, pAttachments = blends };
        var assembly = new VkPipelineInputAssemblyStateCreateInfo
        {
            topology = description.Topology switch
            {
                Topology.Lines => VkPrimitiveTopology.LineList,
                Topology.Points => VkPrimitiveTopology.PointList,
                _ => VkPrimitiveTopology.TriangleList,
            },
        };
        var viewport = new VkPipelineViewportStateCreateInfo { viewportCount = 1, scissorCount = 1 };
        var raster = new VkPipelineRasterizationStateCreateInfo
        {
            cullMode = (VkCullModeFlags)description.Cull,
            depthClampEnable = description.ClampsDepth,
            lineWidth = 1,
        };
        var multisample = new VkPipelineMultisampleStateCreateInfo { rasterizationSamples = (VkSampleCountFlags)target.Samples };
        var depth = new VkPipelineDepthStencilStateCreateInfo
        {
            depthTestEnable = target.Depth != PixelFormat.None && description.Depth != DepthMode.Off,
            depthWriteEnable = target.Depth != PixelFormat.None && description.Depth == DepthMode.TestAndWrite,
            depthCompareOp = VkCompareOp.GreaterOrEqual,
        };
        var dynamicStates = stackalloc[] { VkDynamicState.Viewport, VkDynamicState.Scissor, VkDynamicState.FrontFace };
        var dynamicState = new VkPipelineDynamicStateCreateInfo { dynamicStateCount = 3, pDynamicStates = dynamicStates };
        var vertexBuffer = new VkVertexInputBindingDescription { stride = description.VertexLayout?.Stride ?? 0 };
        fixed (VkVertexInputAttributeDescription* inputs = description.VertexLayout?.Inputs)
        {
            var vertexInput = new VkPipelineVertexInputStateCreateInfo
            {
                vertexBindingDescriptionCount = inputs is null ? 0u : 1u,
                pVertexBindingDescriptions = &vertexBuffer,
                vertexAttributeDescriptionCount = (uint)(description.VertexLayout?.Inputs.Length ?? 0),
                pVertexAttributeDescriptions = inputs,
            };
            var info = new VkGraphicsPipelineCreateInfo
            {
                pNext = &rendering,
                stageCount = (uint)program.Stages.Length,
                pStages = stages,
                pVertexInputState = &vertexInput,
                pInputAssemblyState = &assembly,
                pViewportState = &viewport,
                pRasterizationState = &raster,
                pMultisampleState = &multisample,
                pDepthStencilState = &depth,
                pColorBlendState = &blending,
                pDynamicState = &dynamicState,
                layout = layout,
            };
            return program.Device.Api.vkCreateGraphicsPipelines(program.Device.Pipelines.Native, 1, &info, pipeline);
        }
    }

    private static VkPipelineColorBlendAttachmentState BlendState(in PipelineDescription description)
    {
        var isAlpha = description.Blend == BlendMode.Alpha;
        return new VkPipelineColorBlendAttachmentState
        {
            blendEnable = description.Blend != BlendMode.Opaque,
            srcColorBlendFactor = isAlpha ? VkBlendFactor.SrcAlpha : VkBlendFactor.One,
            dstColorBlendFactor = isAlpha ? VkBlendFactor.OneMinusSrcAlpha : VkBlendFactor.One,
            srcAlphaBlendFactor = isAlpha ? VkBlendFactor.One : VkBlendFactor.Zero,
            dstAlphaBlendFactor = isAlpha ? VkBlendFactor.OneMinusSrcAlpha : VkBlendFactor.One,
            colorWriteMask = description.Fragment is null ? VkColorComponentFlags.None : VkColorComponentFlags.All,
        };
    }
}
