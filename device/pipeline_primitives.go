package device

import (
	"cmp"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Topology says how vertices make primitives.
type Topology int

// The topologies. Unlike Vulkan's, the zero value is the usual one.
// Patches are for tessellation, and adjacency for geometry shaders.
const (
	TriangleList Topology = iota
	TriangleStrip
	LineList
	LineStrip
	PointList
	PatchList
	TriangleListWithAdjacency
	TriangleStripWithAdjacency
	LineListWithAdjacency
	LineStripWithAdjacency
)

var topologies = [...]struct {
	value         vk.PrimitiveTopology
	strip         bool
	geometryInput uint32 // the execution mode of a geometry shader that takes it
}{
	{vk.PrimitiveTopologyTriangleList, false, spirv.ModeTriangles},
	{vk.PrimitiveTopologyTriangleStrip, true, spirv.ModeTriangles},
	{vk.PrimitiveTopologyLineList, false, spirv.ModeInputLines},
	{vk.PrimitiveTopologyLineStrip, true, spirv.ModeInputLines},
	{vk.PrimitiveTopologyPointList, false, spirv.ModeInputPoints},
	{value: vk.PrimitiveTopologyPatchList},
	{vk.PrimitiveTopologyTriangleListWithAdjacency, false, spirv.ModeInputTrianglesAdjacency},
	{vk.PrimitiveTopologyTriangleStripWithAdjacency, true, spirv.ModeInputTrianglesAdjacency},
	{vk.PrimitiveTopologyLineListWithAdjacency, false, spirv.ModeInputLinesAdjacency},
	{vk.PrimitiveTopologyLineStripWithAdjacency, true, spirv.ModeInputLinesAdjacency},
}

// assemble says how vertices are read, and made into primitives.
func (g *graphics) assemble() *Error {
	if uint(g.Topology) >= uint(len(topologies)) {
		return g.name.Errorf("its Topology has the unknown value %d", g.Topology).Remedy("use a Topology constant")
	}
	if g.Mesh != nil {
		return g.checkMesh()
	}
	g.info.InputAssemblyState = &vk.PipelineInputAssemblyStateCreateInfo{
		Topology: topologies[g.Topology].value, PrimitiveRestartEnable: g.PrimitiveRestart,
	}
	return cmp.Or(g.checkTopology(), g.tessellate(), g.checkGeometry(), g.readVertices())
}

func (g *graphics) checkTopology() *Error {
	if g.Topology > PatchList {
		const rule = "VUID-VkPipelineInputAssemblyStateCreateInfo-topology-00429"
		if problem := g.need("geometryShader", "a topology with adjacency", rule); problem != nil {
			return problem
		}
	}
	switch {
	case !g.PrimitiveRestart || topologies[g.Topology].strip:
		return nil
	case g.Topology == PatchList:
		return g.need("primitiveTopologyPatchListRestart", "PrimitiveRestart of patches",
			"VUID-VkPipelineInputAssemblyStateCreateInfo-topology-06253")
	}
	return g.need("primitiveTopologyListRestart", "PrimitiveRestart of a list",
		"VUID-VkPipelineInputAssemblyStateCreateInfo-topology-06252")
}

func (g *graphics) rasterize() *Error {
	if g.CullMode&^vk.CullModeFrontAndBack != 0 || uint32(g.FrontFace) > 1 ||
		uint32(g.PolygonMode) > uint32(vk.PolygonModePoint) {
		return g.name.Errorf("its CullMode, FrontFace or PolygonMode has an unknown value").
			Remedy("use the constants of their types")
	}
	bias := g.Depth.Bias
	g.info.RasterizationState = &vk.PipelineRasterizationStateCreateInfo{
		CullMode: g.CullMode, FrontFace: g.FrontFace, PolygonMode: g.PolygonMode, LineWidth: 1,
		DepthClampEnable: g.Depth.Clamp, DepthBiasEnable: bias != DepthBias{},
		DepthBiasConstantFactor: bias.Constant, DepthBiasSlopeFactor: bias.Slope, DepthBiasClamp: bias.Clamp,
	}
	var problems []*Error
	if g.PolygonMode != vk.PolygonModeFill {
		problems = append(problems, g.need("fillModeNonSolid", g.PolygonMode.String(),
			"VUID-VkPipelineRasterizationStateCreateInfo-polygonMode-01507"))
	}
	if g.Depth.Clamp {
		problems = append(problems, g.need("depthClamp", "Depth.Clamp",
			"VUID-VkPipelineRasterizationStateCreateInfo-depthClampEnable-00782"))
	}
	if bias.Clamp != 0 {
		problems = append(problems, g.need("depthBiasClamp", "Depth.Bias.Clamp",
			"VUID-VkGraphicsPipelineCreateInfo-pDynamicStates-00754"))
	}
	return cmp.Or(problems...)
}

func (g *graphics) multisample() *Error {
	limits, samples := &g.dev.state.Limits, cmp.Or(g.Samples, vk.SampleCount1)
	allowed := limits.FramebufferColorSampleCounts | limits.FramebufferDepthSampleCounts |
		limits.FramebufferStencilSampleCounts
	rule := "VUID-VkPipelineMultisampleStateCreateInfo-rasterizationSamples-parameter"
	if len(g.Color) == 0 && g.Depth.Format == vk.FormatUndefined && g.Stencil.Format == vk.FormatUndefined {
		allowed, rule = limits.FramebufferNoAttachmentsSampleCounts, "VUID-VkGraphicsPipelineCreateInfo-subpass-00758"
	}
	if samples&(samples-1) != 0 || samples&allowed == 0 {
		return g.name.Errorf("it has %v, and the device allows one of %v", samples, allowed).
			Remedy("use one of those").
			Rule(rule)
	}
	if g.AlphaToCoverage && g.Fragment == nil {
		return g.name.Errorf("it has AlphaToCoverage, and no fragment shader to give an alpha").Remedy("set Fragment")
	}
	g.pipeline.formats.samples = samples
	state := &vk.PipelineMultisampleStateCreateInfo{RasterizationSamples: samples, AlphaToCoverageEnable: g.AlphaToCoverage}
	if g.SampleMask != 0 {
		state.SampleMask = []vk.SampleMask{vk.SampleMask(g.SampleMask), 0}[:(samples+31)/32]
	}
	g.info.MultisampleState = state
	return nil
}

func (g *graphics) checkViews() *Error {
	c := &g.dev.state
	if g.ViewMask == 0 {
		return nil
	}
	problems := []*Error{g.need("multiview", "a ViewMask", "VUID-VkGraphicsPipelineCreateInfo-multiview-06577")}
	most, rule := c.Multiview.MaxMultiviewViewCount, "VUID-VkGraphicsPipelineCreateInfo-renderPass-06578"
	g.pipeline.boundsInstances = true
	if g.TessellationControl != nil {
		problems = append(problems, g.need("multiviewTessellationShader", "tessellation with a ViewMask",
			"VUID-VkGraphicsPipelineCreateInfo-renderPass-06057"))
	}
	if g.Geometry != nil {
		problems = append(problems, g.need("multiviewGeometryShader", "a geometry shader with a ViewMask",
			"VUID-VkGraphicsPipelineCreateInfo-renderPass-06058"))
	}
	if g.Mesh != nil {
		if c.Mesh.MaxMeshMultiviewViewCount < most {
			most, rule = c.Mesh.MaxMeshMultiviewViewCount, "VUID-VkGraphicsPipelineCreateInfo-renderPass-12326"
		}
		problems = append(problems, g.need("multiviewMeshShader", "a mesh shader with a ViewMask",
			"VUID-VkGraphicsPipelineCreateInfo-renderPass-07720"))
	}
	if views := bits.Len32(g.ViewMask); views > int(most) {
		problems = append(problems, g.name.Errorf("its ViewMask reaches view %d, and the device has %d", views-1, most).
			Remedy("use fewer views").
			Rule(rule))
	}
	return cmp.Or(problems...)
}
