package main

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// Each driver has its own names for these.
var wantedStatistics = regexp.MustCompile(`(?i)^(instructions?( count)?|[sv]gprs|gprs|number of gprs|.*registers.*|scratch.*|.*local memory.*|slm size)$`)

// printCode prints the size of the machine code that each driver makes of the shaders whose cost the docs give.
func printCode(to io.Writer, infos []device.Info) {
	for _, info := range infos {
		if !info.Has("pipelineExecutableInfo") {
			fmt.Fprintf(to, "%s does not describe its code\n", info.Name)
			continue
		}
		for _, checks := range []bool{false, true} {
			dev := must(device.Open(device.Options{
				Name: info.Name, Require: info.Features, CheckShaders: checks, Optional: []string{"pipelineExecutableInfo"},
			}))
			fmt.Fprintf(to, "%s, sampling, CheckShaders %v: %s\n", info.Name, checks, statistics(dev, "sampling.comp", samplingLayout(dev)))
			check(dev.Close())
		}
	}
}

func statistics(dev *device.Device, shader string, sets ...device.SetLayout) string {
	pipeline := must(dev.NewComputePipeline(device.ComputePipelineOptions{
		Shader: shaders.MustLoad(must(compiled.ReadFile(shader + ".spv"))),
		Layout: device.PipelineLayout{Sets: sets, PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 16}}},
		Edit:   func(info *vk.ComputePipelineCreateInfo) { info.Flags |= vk.PipelineCreateCaptureStatisticsKHR },
	}))
	var parts []string
	for _, s := range must(dev.Handle().GetPipelineExecutableStatisticsKHR(&vk.PipelineExecutableInfoKHR{Pipeline: pipeline.Handle()})) {
		if wantedStatistics.MatchString(s.Name) {
			parts = append(parts, fmt.Sprint(s.Name, " ", s.Value.U64()))
		}
	}
	return strings.Join(parts, ", ")
}
