package main

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/scoria-vk/scoria/bindgroup"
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
			if !checks {
				printTableCode(to, info.Name, dev)
			}
			check(dev.Close())
		}
	}
}

// printTableCode shows what each level of the include's checks adds to a loop that samples through handles.
func printTableCode(to io.Writer, name string, dev *device.Device) {
	table := must(bindgroup.NewTable(dev, bindgroup.TableOptions{}))
	defer table.Close()
	words := must(bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
	}}))
	defer words.Close()
	for _, variant := range []string{"raw", "unchecked", "checked", "reported"} {
		sizes := statistics(dev, "table_"+variant+".comp", table.Layout(), words)
		fmt.Fprintf(to, "%s, table, %s: %s\n", name, variant, sizes)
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
