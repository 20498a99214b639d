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
		VertexBuffer:    "VUID-vkCmdDrawIndexedIndirect-None-04007",
		IndexBuffer:     "VUID-vkCmdDrawIndexedIndirect-None-07312",
		IndirectOffset:  "VUID-vkCmdDrawIndexedIndirect-offset-02710",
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
