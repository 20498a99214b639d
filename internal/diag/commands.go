package diag

// Command is a Vulkan command, with its own names for the rules that several commands share.
// A rule that does not apply to it is empty.
type Command struct {
	Name string // as a Recorder has it

	RenderPass      string // it is on the wrong side of a pass
	Pipeline        string // no pipeline of its kind is bound
	CompatibleSet   string // a set that the pipeline uses is missing, or of another layout
	PushConstants   string // those that the pipeline uses are not set
	EmptyDescriptor string // a binding that the pipeline uses has an empty element
	Feedback        string // a shader reads an attachment of the pass
	VertexBuffer    string // one that the pipeline reads is not bound
	VertexReach     string // it reads past the end of one
	IndexBuffer     string // none is bound
	IndexReach      string // it reads past the end of that
	IndirectOffset  string // its parameters are misaligned
	CountOffset     string // its count of draws is misaligned
	CountFeature    string // the device cannot take that count from a buffer
	PipelineStages  string // it is a mesh draw and the pipeline has a vertex shader, or the other way round
	ViewMask        string // the pipeline's differs from the pass's
	ColorCount      string // the pipeline and the pass differ in their number of colour attachments
	ColorFormat     string // or in the format of one
	NoDepth         string // only the pipeline has depth
	DepthFormat     string // the pass's depth has another format
	NoStencil       string // only the pipeline has a stencil
	StencilFormat   string // the pass's stencil has another format
	ColorSamples    string // the pass's colour has other samples than the pipeline
	DepthSamples    string // likewise its depth
	StencilSamples  string // likewise its stencil
	ViewInstances   string // an instance is too high for a pass with views
	VertexAlignment string // an attribute is misaligned
	ReadOnlyDepth   string // the pipeline writes a depth that the pass only reads
	ReadOnlyStencil string // likewise a stencil
}

// The commands.
var (
	Draw = &Command{
		Name:            "Draw",
		RenderPass:      "VUID-vkCmdDraw-renderpass",
		Pipeline:        "VUID-vkCmdDraw-None-08606",
		CompatibleSet:   "VUID-vkCmdDraw-None-08600",
		PushConstants:   "VUID-vkCmdDraw-None-08601",
		EmptyDescriptor: "VUID-vkCmdDraw-None-08114",
		Feedback:        "VUID-vkCmdDraw-None-06537",
		PipelineStages:  "VUID-vkCmdDraw-stage-06481",
		ViewMask:        "VUID-vkCmdDraw-viewMask-06178",
		ColorCount:      "VUID-vkCmdDraw-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDraw-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDraw-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDraw-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDraw-multisampledRenderToSingleSampled-07287",
		ViewInstances:   "VUID-vkCmdDraw-maxMultiviewInstanceIndex-02688",
		VertexAlignment: "VUID-vkCmdDraw-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDraw-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDraw-None-06887",
		VertexBuffer:    "VUID-vkCmdDraw-None-04007",
		VertexReach:     "VUID-vkCmdDraw-None-02721",
	}
	DrawIndexed = &Command{
		Name:            "DrawIndexed",
		RenderPass:      "VUID-vkCmdDrawIndexed-renderpass",
		Pipeline:        "VUID-vkCmdDrawIndexed-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawIndexed-None-08600",
		PushConstants:   "VUID-vkCmdDrawIndexed-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawIndexed-None-08114",
		Feedback:        "VUID-vkCmdDrawIndexed-None-06537",
		PipelineStages:  "VUID-vkCmdDrawIndexed-stage-06481",
		ViewMask:        "VUID-vkCmdDrawIndexed-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawIndexed-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawIndexed-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawIndexed-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawIndexed-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawIndexed-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawIndexed-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawIndexed-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawIndexed-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawIndexed-multisampledRenderToSingleSampled-07287",
		ViewInstances:   "VUID-vkCmdDrawIndexed-maxMultiviewInstanceIndex-02688",
		VertexAlignment: "VUID-vkCmdDrawIndexed-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDrawIndexed-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawIndexed-None-06887",
		VertexBuffer:    "VUID-vkCmdDrawIndexed-None-04007",
		VertexReach:     "VUID-vkCmdDrawIndexed-None-02721",
		IndexBuffer:     "VUID-vkCmdDrawIndexed-None-07312",
		IndexReach:      "VUID-vkCmdDrawIndexed-robustBufferAccess2-08798",
	}
	DrawIndirect = &Command{
		Name:            "DrawIndirect",
		RenderPass:      "VUID-vkCmdDrawIndirect-renderpass",
		Pipeline:        "VUID-vkCmdDrawIndirect-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawIndirect-None-08600",
		PushConstants:   "VUID-vkCmdDrawIndirect-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawIndirect-None-08114",
		Feedback:        "VUID-vkCmdDrawIndirect-None-06537",
		PipelineStages:  "VUID-vkCmdDrawIndirect-stage-06481",
		ViewMask:        "VUID-vkCmdDrawIndirect-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawIndirect-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawIndirect-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawIndirect-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawIndirect-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawIndirect-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawIndirect-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawIndirect-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawIndirect-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawIndirect-multisampledRenderToSingleSampled-07287",
		VertexAlignment: "VUID-vkCmdDrawIndirect-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDrawIndirect-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawIndirect-None-06887",
		VertexBuffer:    "VUID-vkCmdDrawIndirect-None-04007",
		IndirectOffset:  "VUID-vkCmdDrawIndirect-offset-02710",
	}
	DrawIndexedIndirect = &Command{
		Name:            "DrawIndexedIndirect",
		RenderPass:      "VUID-vkCmdDrawIndexedIndirect-renderpass",
		Pipeline:        "VUID-vkCmdDrawIndexedIndirect-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawIndexedIndirect-None-08600",
		PushConstants:   "VUID-vkCmdDrawIndexedIndirect-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawIndexedIndirect-None-08114",
		Feedback:        "VUID-vkCmdDrawIndexedIndirect-None-06537",
		PipelineStages:  "VUID-vkCmdDrawIndexedIndirect-stage-06481",
		ViewMask:        "VUID-vkCmdDrawIndexedIndirect-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawIndexedIndirect-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawIndexedIndirect-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawIndexedIndirect-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawIndexedIndirect-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawIndexedIndirect-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawIndexedIndirect-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawIndexedIndirect-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawIndexedIndirect-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawIndexedIndirect-multisampledRenderToSingleSampled-07287",
		VertexAlignment: "VUID-vkCmdDrawIndexedIndirect-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDrawIndexedIndirect-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawIndexedIndirect-None-06887",
		VertexBuffer:    "VUID-vkCmdDrawIndexedIndirect-None-04007",
		IndexBuffer:     "VUID-vkCmdDrawIndexedIndirect-None-07312",
		IndirectOffset:  "VUID-vkCmdDrawIndexedIndirect-offset-02710",
	}
	DrawIndirectCount = &Command{
		Name:            "DrawIndirectCount",
		RenderPass:      "VUID-vkCmdDrawIndirectCount-renderpass",
		Pipeline:        "VUID-vkCmdDrawIndirectCount-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawIndirectCount-None-08600",
		PushConstants:   "VUID-vkCmdDrawIndirectCount-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawIndirectCount-None-08114",
		Feedback:        "VUID-vkCmdDrawIndirectCount-None-06537",
		PipelineStages:  "VUID-vkCmdDrawIndirectCount-stage-06481",
		ViewMask:        "VUID-vkCmdDrawIndirectCount-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawIndirectCount-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawIndirectCount-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawIndirectCount-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawIndirectCount-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawIndirectCount-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawIndirectCount-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawIndirectCount-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawIndirectCount-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawIndirectCount-multisampledRenderToSingleSampled-07287",
		VertexAlignment: "VUID-vkCmdDrawIndirectCount-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDrawIndirectCount-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawIndirectCount-None-06887",
		VertexBuffer:    "VUID-vkCmdDrawIndirectCount-None-04007",
		IndirectOffset:  "VUID-vkCmdDrawIndirectCount-offset-02710",
		CountOffset:     "VUID-vkCmdDrawIndirectCount-countBufferOffset-02716",
		CountFeature:    "VUID-vkCmdDrawIndirectCount-None-04445",
	}
	DrawIndexedIndirectCount = &Command{
		Name:            "DrawIndexedIndirectCount",
		RenderPass:      "VUID-vkCmdDrawIndexedIndirectCount-renderpass",
		Pipeline:        "VUID-vkCmdDrawIndexedIndirectCount-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawIndexedIndirectCount-None-08600",
		PushConstants:   "VUID-vkCmdDrawIndexedIndirectCount-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawIndexedIndirectCount-None-08114",
		Feedback:        "VUID-vkCmdDrawIndexedIndirectCount-None-06537",
		PipelineStages:  "VUID-vkCmdDrawIndexedIndirectCount-stage-06481",
		ViewMask:        "VUID-vkCmdDrawIndexedIndirectCount-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawIndexedIndirectCount-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawIndexedIndirectCount-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawIndexedIndirectCount-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawIndexedIndirectCount-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawIndexedIndirectCount-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawIndexedIndirectCount-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawIndexedIndirectCount-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawIndexedIndirectCount-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawIndexedIndirectCount-multisampledRenderToSingleSampled-07287",
		VertexAlignment: "VUID-vkCmdDrawIndexedIndirectCount-format-10390",
		ReadOnlyDepth:   "VUID-vkCmdDrawIndexedIndirectCount-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawIndexedIndirectCount-None-06887",
		VertexBuffer:    "VUID-vkCmdDrawIndexedIndirectCount-None-04007",
		IndexBuffer:     "VUID-vkCmdDrawIndexedIndirectCount-None-07312",
		IndirectOffset:  "VUID-vkCmdDrawIndexedIndirectCount-offset-02710",
		CountOffset:     "VUID-vkCmdDrawIndexedIndirectCount-countBufferOffset-02716",
		CountFeature:    "VUID-vkCmdDrawIndexedIndirectCount-None-04445",
	}
	DrawMeshTasks = &Command{
		Name:            "DrawMeshTasks",
		RenderPass:      "VUID-vkCmdDrawMeshTasksEXT-renderpass",
		Pipeline:        "VUID-vkCmdDrawMeshTasksEXT-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawMeshTasksEXT-None-08600",
		PushConstants:   "VUID-vkCmdDrawMeshTasksEXT-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawMeshTasksEXT-None-08114",
		Feedback:        "VUID-vkCmdDrawMeshTasksEXT-None-06537",
		PipelineStages:  "VUID-vkCmdDrawMeshTasksEXT-stage-06480",
		ViewMask:        "VUID-vkCmdDrawMeshTasksEXT-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawMeshTasksEXT-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawMeshTasksEXT-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawMeshTasksEXT-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawMeshTasksEXT-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawMeshTasksEXT-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawMeshTasksEXT-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawMeshTasksEXT-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawMeshTasksEXT-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawMeshTasksEXT-multisampledRenderToSingleSampled-07287",
		ReadOnlyDepth:   "VUID-vkCmdDrawMeshTasksEXT-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawMeshTasksEXT-None-06887",
	}
	DrawMeshTasksIndirect = &Command{
		Name:            "DrawMeshTasksIndirect",
		RenderPass:      "VUID-vkCmdDrawMeshTasksIndirectEXT-renderpass",
		Pipeline:        "VUID-vkCmdDrawMeshTasksIndirectEXT-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawMeshTasksIndirectEXT-None-08600",
		PushConstants:   "VUID-vkCmdDrawMeshTasksIndirectEXT-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawMeshTasksIndirectEXT-None-08114",
		Feedback:        "VUID-vkCmdDrawMeshTasksIndirectEXT-None-06537",
		PipelineStages:  "VUID-vkCmdDrawMeshTasksIndirectEXT-stage-06480",
		ViewMask:        "VUID-vkCmdDrawMeshTasksIndirectEXT-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawMeshTasksIndirectEXT-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawMeshTasksIndirectEXT-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawMeshTasksIndirectEXT-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawMeshTasksIndirectEXT-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawMeshTasksIndirectEXT-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawMeshTasksIndirectEXT-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawMeshTasksIndirectEXT-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawMeshTasksIndirectEXT-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawMeshTasksIndirectEXT-multisampledRenderToSingleSampled-07287",
		ReadOnlyDepth:   "VUID-vkCmdDrawMeshTasksIndirectEXT-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawMeshTasksIndirectEXT-None-06887",
		IndirectOffset:  "VUID-vkCmdDrawMeshTasksIndirectEXT-offset-02710",
	}
	DrawMeshTasksIndirectCount = &Command{
		Name:            "DrawMeshTasksIndirectCount",
		RenderPass:      "VUID-vkCmdDrawMeshTasksIndirectCountEXT-renderpass",
		Pipeline:        "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-08606",
		CompatibleSet:   "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-08600",
		PushConstants:   "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-08601",
		EmptyDescriptor: "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-08114",
		Feedback:        "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-06537",
		PipelineStages:  "VUID-vkCmdDrawMeshTasksIndirectCountEXT-stage-06480",
		ViewMask:        "VUID-vkCmdDrawMeshTasksIndirectCountEXT-viewMask-06178",
		ColorCount:      "VUID-vkCmdDrawMeshTasksIndirectCountEXT-colorAttachmentCount-06179",
		ColorFormat:     "VUID-vkCmdDrawMeshTasksIndirectCountEXT-dynamicRenderingUnusedAttachments-08910",
		NoDepth:         "VUID-vkCmdDrawMeshTasksIndirectCountEXT-dynamicRenderingUnusedAttachments-08913",
		DepthFormat:     "VUID-vkCmdDrawMeshTasksIndirectCountEXT-dynamicRenderingUnusedAttachments-08914",
		NoStencil:       "VUID-vkCmdDrawMeshTasksIndirectCountEXT-dynamicRenderingUnusedAttachments-08916",
		StencilFormat:   "VUID-vkCmdDrawMeshTasksIndirectCountEXT-dynamicRenderingUnusedAttachments-08917",
		ColorSamples:    "VUID-vkCmdDrawMeshTasksIndirectCountEXT-multisampledRenderToSingleSampled-07285",
		DepthSamples:    "VUID-vkCmdDrawMeshTasksIndirectCountEXT-multisampledRenderToSingleSampled-07286",
		StencilSamples:  "VUID-vkCmdDrawMeshTasksIndirectCountEXT-multisampledRenderToSingleSampled-07287",
		ReadOnlyDepth:   "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-06886",
		ReadOnlyStencil: "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-06887",
		IndirectOffset:  "VUID-vkCmdDrawMeshTasksIndirectCountEXT-offset-02710",
		CountOffset:     "VUID-vkCmdDrawMeshTasksIndirectCountEXT-countBufferOffset-02716",
		CountFeature:    "VUID-vkCmdDrawMeshTasksIndirectCountEXT-None-04445",
	}
	Dispatch = &Command{
		Name:            "Dispatch",
		RenderPass:      "VUID-vkCmdDispatch-renderpass",
		Pipeline:        "VUID-vkCmdDispatch-None-08606",
		CompatibleSet:   "VUID-vkCmdDispatch-None-08600",
		PushConstants:   "VUID-vkCmdDispatch-None-08601",
		EmptyDescriptor: "VUID-vkCmdDispatch-None-08114",
	}
	DispatchIndirect = &Command{
		Name:            "DispatchIndirect",
		RenderPass:      "VUID-vkCmdDispatchIndirect-renderpass",
		Pipeline:        "VUID-vkCmdDispatchIndirect-None-08606",
		CompatibleSet:   "VUID-vkCmdDispatchIndirect-None-08600",
		PushConstants:   "VUID-vkCmdDispatchIndirect-None-08601",
		EmptyDescriptor: "VUID-vkCmdDispatchIndirect-None-08114",
		IndirectOffset:  "VUID-vkCmdDispatchIndirect-offset-02710",
	}
	BeginRendering      = &Command{Name: "BeginRendering", RenderPass: "VUID-vkCmdBeginRendering-renderpass"}
	CopyBuffer          = &Command{Name: "CopyBuffer", RenderPass: "VUID-vkCmdCopyBuffer-renderpass"}
	FillBuffer          = &Command{Name: "FillBuffer", RenderPass: "VUID-vkCmdFillBuffer-renderpass"}
	CopyBufferToTexture = &Command{Name: "CopyBufferToTexture", RenderPass: "VUID-vkCmdCopyBufferToImage-renderpass"}
	CopyTextureToBuffer = &Command{Name: "CopyTextureToBuffer", RenderPass: "VUID-vkCmdCopyImageToBuffer-renderpass"}
	CopyTexture         = &Command{Name: "CopyTexture", RenderPass: "VUID-vkCmdCopyImage-renderpass"}
	GenerateMipLevels   = &Command{Name: "GenerateMipLevels", RenderPass: "VUID-vkCmdBlitImage-renderpass"}
)
