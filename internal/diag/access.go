package diag

import "strings"

// AccessRules are the rules on what a shader's instructions may access. Every draw and dispatch has them all.
type AccessRules struct {
	ViewType, Number                                 string
	WideImage, NarrowImage, WideBuffer, NarrowBuffer string
	Linear, LinearLevels, Minmax, MinmaxLevels       string
	Compare                                          string
	ImageAtomics, BufferAtomics                      string
	UnformattedImageWrite, UnformattedImageRead      string
	UnformattedBufferWrite, UnformattedBufferRead    string
	ImageComponents, BufferComponents                string
	PastArray, PastUniformBuffer, PastStorageBuffer  string
}

// AccessRules returns the rules of a draw or a dispatch. They differ from vkCmdDraw's only in the command's name.
func (c *Command) AccessRules() *AccessRules {
	own := func(rule string) string {
		return strings.Replace(rule, "vkCmdDraw", strings.Split(c.Pipeline, "-")[1], 1)
	}
	return &AccessRules{
		ViewType:               own("VUID-vkCmdDraw-viewType-07752"),
		Number:                 own("VUID-vkCmdDraw-format-07753"),
		WideImage:              own("VUID-vkCmdDraw-SampledType-04470"),
		NarrowImage:            own("VUID-vkCmdDraw-SampledType-04471"),
		WideBuffer:             own("VUID-vkCmdDraw-SampledType-04472"),
		NarrowBuffer:           own("VUID-vkCmdDraw-SampledType-04473"),
		Linear:                 own("VUID-vkCmdDraw-magFilter-04553"),
		LinearLevels:           own("VUID-vkCmdDraw-mipmapMode-04770"),
		Minmax:                 own("VUID-vkCmdDraw-magFilter-09598"),
		MinmaxLevels:           own("VUID-vkCmdDraw-mipmapMode-09599"),
		Compare:                own("VUID-vkCmdDraw-None-06479"),
		ImageAtomics:           own("VUID-vkCmdDraw-None-02691"),
		BufferAtomics:          own("VUID-vkCmdDraw-None-07888"),
		UnformattedImageWrite:  own("VUID-vkCmdDraw-OpTypeImage-07027"),
		UnformattedImageRead:   own("VUID-vkCmdDraw-OpTypeImage-07028"),
		UnformattedBufferWrite: own("VUID-vkCmdDraw-OpTypeImage-07029"),
		UnformattedBufferRead:  own("VUID-vkCmdDraw-OpTypeImage-07030"),
		ImageComponents:        own("VUID-vkCmdDraw-OpImageWrite-08795"),
		BufferComponents:       own("VUID-vkCmdDraw-OpImageWrite-04469"),
		PastArray:              own("VUID-vkCmdDraw-None-10068"),
		PastUniformBuffer:      own("VUID-vkCmdDraw-uniformBuffers-06935"),
		PastStorageBuffer:      own("VUID-vkCmdDraw-storageBuffers-06936"),
	}
}
