package shaders_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
)

type crossVariable struct {
	Name, Type             string
	Set, Binding, Location uint32
	Array                  []uint32
	Literal                []bool `json:"array_size_is_literal"`
}

func cross[T any](t *testing.T, code []byte, key string) (value T) {
	t.Helper()
	var sections map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(tool(t, code, "spirv-cross", "-", "--reflect"), &sections))
	require.NoError(t, json.Unmarshal(sections[key], &value))
	return value
}

// crossReflect returns the bindings that spirv-cross finds. It gives only an id for
// a length from a specialization constant, so spirv-opt works those out first.
func crossReflect(t *testing.T, code []byte) (list []binding) {
	t.Helper()
	code = optimize(t, code, "--freeze-spec-const", "--fold-spec-const-op-composite")
	var sections map[string]json.RawMessage
	require.NoError(t, json.Unmarshal(tool(t, code, "spirv-cross", "-", "--reflect"), &sections))
	for key, kind := range map[string]vk.DescriptorType{
		"separate_samplers": sampler, "textures": combined, "separate_images": sampledImage, "images": storageImage,
		"ubos": uniform, "ssbos": storage, "subpass_inputs": attachment, "acceleration_structures": acceleration,
	} {
		var variables []crossVariable
		if sections[key] != nil {
			require.NoError(t, json.Unmarshal(sections[key], &variables))
		}
		for _, v := range variables {
			b := binding{v.Set, v.Binding, kind, 1}
			if texels := strings.HasSuffix(v.Type, "Buffer"); texels && kind == storageImage {
				b.kind = storageTexels
			} else if texels {
				b.kind = uniformTexels
			}
			require.NotContains(t, v.Literal, false)
			for _, length := range v.Array {
				b.count *= length
			}
			list = append(list, b)
		}
	}
	return list
}

func TestInputsAgreeWithSPIRVCross(t *testing.T) {
	want, got := map[string]uint32{}, map[string]uint32{}
	for _, v := range cross[[]crossVariable](t, read(t, "inputs.vert.spv"), "inputs") {
		want[v.Name] = v.Location
	}
	for _, in := range fixture(t, "inputs.vert").EntryPoints()[0].Inputs() {
		got[in.Name] = in.Location
	}
	assert.Equal(t, want, got)
}

func TestMembersAgreeWithSPIRVCross(t *testing.T) {
	type member struct {
		Name   string
		Offset uint32
	}
	code := read(t, "push.comp.spv")
	var got []member
	for _, m := range load(t, code).PushConstants()[0].Members {
		got = append(got, member{m.Name, m.Offset})
	}
	block := cross[[]crossVariable](t, code, "push_constants")[0].Type
	assert.Equal(t, cross[map[string]struct{ Members []member }](t, code, "types")[block].Members, got)
}
