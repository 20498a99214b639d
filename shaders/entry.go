package shaders

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// EntryPoint is a function that a pipeline stage can start at.
type EntryPoint struct {
	Name  string
	Stage vk.ShaderStageFlags // zero for an execution model that Vulkan does not have
	// WorkgroupSize is for compute, task and mesh shaders.
	WorkgroupSize [3]uint32

	inputs   []Input
	function *function
	module   *reflection
}

// Input is an input of a vertex shader.
type Input struct {
	Name     string
	Location uint32
	// Locations is how many it takes, from Location on: a matrix or an array takes several.
	Locations uint32
	// Format is the one that matches a location exactly.
	Format vk.Format
}

var stages = map[uint32]vk.ShaderStageFlags{
	0: vk.ShaderStageVertex, 1: vk.ShaderStageTessellationControl, 2: vk.ShaderStageTessellationEvaluation,
	3: vk.ShaderStageGeometry, 4: vk.ShaderStageFragment, 5: vk.ShaderStageCompute,
	5267: vk.ShaderStageTaskEXT, 5268: vk.ShaderStageMeshEXT, 5364: vk.ShaderStageTaskEXT, 5365: vk.ShaderStageMeshEXT,
	5313: vk.ShaderStageRaygenKHR, 5314: vk.ShaderStageIntersectionKHR, 5315: vk.ShaderStageAnyHitKHR,
	5316: vk.ShaderStageClosestHitKHR, 5317: vk.ShaderStageMissKHR, 5318: vk.ShaderStageCallableKHR,
}

// EntryPoints returns the module's entry points, or those that [Module.Select] left.
func (m *Module) EntryPoints() []EntryPoint {
	return slices.DeleteFunc(slices.Clone(m.entryPoints), func(e EntryPoint) bool { return m.selected != "" && e.Name != m.selected })
}

// Select returns the module with only the entry points of that name. A pipeline
// needs it where a module has several for one stage.
func (m *Module) Select(name string) (*Module, error) {
	var names []string
	for _, e := range m.entryPoints {
		names = append(names, e.Name)
	}
	if !slices.Contains(names, name) {
		return nil, fmt.Errorf("the module has no entry point %q, only %.80q", name, names[:min(len(names), 16)])
	}
	selected := *m
	selected.selected = name
	return &selected, nil
}

// Inputs returns the inputs of a vertex shader, by location. Other stages have none.
func (e EntryPoint) Inputs() []Input { return slices.Clone(e.inputs) }

// Resources returns those that the entry point uses statically: it, or a
// function that it can call, names them. They come by set and binding.
func (e EntryPoint) Resources() []Resource {
	used := e.used()
	return e.module.resourcesWhere(func(i int) bool { return used[i] })
}

// PushConstants returns the block that the entry point uses statically, or nil.
func (e EntryPoint) PushConstants() *Block {
	for i, used := range e.used() {
		if v := e.module.variables[i]; used && v.block != nil {
			return newBlock(v.block)
		}
	}
	return nil
}

func (e EntryPoint) used() []bool {
	used, visited := make([]bool, len(e.module.variables)), make([]bool, e.module.functions)
	visited[e.function.index] = true
	for work := []*function{e.function}; len(work) > 0; {
		f := work[len(work)-1]
		work = work[:len(work)-1]
		for _, i := range f.variables {
			used[i] = true
		}
		for _, callee := range f.calls {
			if !visited[callee.index] {
				visited[callee.index], work = true, append(work, callee)
			}
		}
	}
	return used
}

func (p *parser) finishEntryPoints() {
	for _, call := range p.called {
		if call.op != spirv.OpFunction {
			p.fail("function %d is called and never defined; the file may be truncated", call.id)
		}
	}
	sizes := map[uint32][3]uint32{}
	for _, w := range p.modes {
		if len(w) >= 6 && w[2] == spirv.ModeLocalSize {
			sizes[w[1]] = [3]uint32(w[3:])
		} else if len(w) >= 6 && w[2] == spirv.ModeLocalSizeID {
			parts := []*spirv.Constant{p.Value(w[3]), p.Value(w[4]), p.Value(w[5])}
			sizes[w[1]] = threeNumbers(&spirv.Constant{Parts: parts})
		}
	}
	for _, w := range p.entries {
		name, variables := spirv.String(w[3:])
		e := EntryPoint{Name: name, Stage: stages[w[1]], WorkgroupSize: sizes[w[2]], function: p.node(w[2]).function, module: p.reflection}
		if e.function == nil {
			p.fail("entry point %.80q has no function; the file may be truncated", name)
		}
		if p.workgroupSize != nil && e.Stage&(vk.ShaderStageCompute|vk.ShaderStageTaskEXT|vk.ShaderStageMeshEXT) != 0 {
			e.WorkgroupSize = threeNumbers(p.workgroupSize.value) // It overrides the execution mode.
		}
		for _, id := range variables {
			if n := p.find(id); n != nil && e.Stage == vk.ShaderStageVertex && n.op == spirv.OpVariable && n.words[3] == spirv.StorageInput && n.has(location) {
				e.inputs = append(e.inputs, p.input(n))
			}
		}
		slices.SortStableFunc(e.inputs, func(a, b Input) int { return cmp.Compare(a.Location, b.Location) })
		p.entryPoints = append(p.entryPoints, e)
	}
	if len(p.entries) == 0 && !slices.Contains(p.capabilities, capabilityLinkage) {
		p.fail("it has no entry point; the file may be truncated")
	}
}

func threeNumbers(c *spirv.Constant) (numbers [3]uint32) {
	for i := range numbers {
		if part := c.Part(uint32(i)); part != nil {
			numbers[i] = uint32(part.Bits)
		}
	}
	return numbers
}

func (p *parser) input(n *node) Input {
	if n.input != nil {
		return *n.input
	}
	n.input = &Input{Name: text(n.name), Location: n.values[location]}
	s := p.pointee(n)
	if s == nil {
		return *n.input
	}
	locations, line := s.count, s.base
	if line.op == spirv.OpTypeMatrix {
		locations, line = times(locations, line.length), line.element
	}
	components := max(line.length, 1)
	if line.scalar == 8 && components > 2 {
		locations = times(locations, 2)
	}
	n.input.Locations, n.input.Format = uint32(min(locations, math.MaxUint32)), vertexFormat(line, components)
	return *n.input
}

// vertexFormat relies on the order of VkFormat: by components, and within that uint, sint, sfloat.
func vertexFormat(s *shape, components uint64) vk.Format {
	if components > 4 || s.number < signed {
		return vk.FormatUndefined
	}
	n, kind := vk.Format(components-1), [...]vk.Format{unsigned: 0, signed: 1, float: 2}[s.number]
	switch s.scalar {
	case 2:
		return vk.FormatR16Uint + 7*n + kind
	case 4:
		return vk.FormatR32Uint + 3*n + kind
	case 8:
		return vk.FormatR64Uint + 3*n + kind
	}
	return vk.FormatUndefined
}
