package bindgroup_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// TestVerdictsMatchTheLayers compares us with the validation layer on random
// layouts. Since NewLayout applies the limits too, the layer is also shown a
// pipeline layout of that one set.
func TestVerdictsMatchTheLayers(t *testing.T) {
	testkit.NeedNoChecks(t, "what fits within the limits")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		random, verdicts := rand.New(rand.NewPCG(1, 2)), map[string]int{}
		for round := range 10 {
			options := device.Options{Disable: device.Features(random.Uint32()&random.Uint32()) & device.AllFeatures}
			if round == 0 {
				options.Disable = 0
			}
			rays := rayTracing(round%4 == 0)
			rays.Disable = options.Disable
			gpu, err := testkit.TryOpen(info, rays)
			if err != nil {
				gpu = testkit.Must(testkit.TryOpen(info, options))(t)
			}
			for range 400 {
				options := randomLayout(random, bridge.DeviceOf(gpu.Device))
				layout, err := bindgroup.NewLayout(gpu.Device, options)
				layout.Close()
				require.Empty(t, gpu.Log.Take(), "we let %+v through", options)
				theirs := layerVerdict(gpu, options)
				ours, _ := errors.AsType[*device.Error](err)
				if ours == nil {
					require.NoError(t, err)
					require.Empty(t, theirs, "we accept %+v", options)
					verdicts["accepted"]++
					continue
				}
				if !layerSkips(gpu, ours.VUID) {
					require.Contains(t, theirs, ours.VUID, "%+v: %v", options, err)
				}
				verdicts[ours.VUID]++
			}
			gpu.Close()
		}
		assert.Greater(t, verdicts["accepted"], 500)
		assert.Greater(t, len(verdicts), 25, verdicts)
	})
}

// layerSkips reports the rules of the specification that the layer does not apply.
// It has no check of maxInlineUniformTotalSize, and checks the update-after-bind
// limits on uniform buffers only where their update-after-bind feature is enabled.
func layerSkips(gpu *testkit.GPU, vuid string) bool {
	if strings.HasSuffix(vuid, "-06531") {
		return true
	}
	return !gpu.Features().Has(device.DescriptorBindingUniformBufferUpdateAfterBind) &&
		(strings.HasSuffix(vuid, "-03023") || strings.HasSuffix(vuid, "-03037"))
}

func randomLayout(random *rand.Rand, d *descriptor.Device) bindgroup.LayoutOptions {
	options := bindgroup.LayoutOptions{Push: d.MaxPushDescriptors > 0 && random.IntN(6) == 0}
	kinds := []vk.DescriptorType{sampler, combined, sampledImage, storageImage, uniformTexels, storageTexels, uniform, storage, uniformDynamic, storageDynamic, input, inline}
	if d.Features["accelerationStructure"] {
		kinds = append(kinds, acceleration)
	}
	l, x := &d.Limits, &d.Indexing
	edges := []uint32{
		l.MaxPerStageDescriptorSamplers, l.MaxPerStageDescriptorUniformBuffers, l.MaxPerStageDescriptorStorageBuffers, l.MaxPerStageDescriptorSampledImages,
		l.MaxPerStageDescriptorStorageImages, l.MaxPerStageDescriptorInputAttachments, l.MaxDescriptorSetUniformBuffersDynamic, l.MaxDescriptorSetStorageBuffersDynamic,
		l.MaxDescriptorSetSampledImages, x.MaxPerStageDescriptorUpdateAfterBindSampledImages, d.MaxPushDescriptors,
	}
	for range 1 + random.IntN(3) {
		b := binding(random.Uint32N(12), pick(random, kinds...), random.Uint32N(4), 0)
		switch {
		case b.Type == inline:
			b.Count = pick(random, 0, 4, 16, 16, 18, d.Inline.MaxInlineUniformBlockSize, d.Inline.MaxInlineUniformBlockSize+4)
		case random.IntN(4) == 0:
			b.Count = min(pick(random, edges...), 1<<20) + random.Uint32N(2)
		}
		if b.Type == uniformDynamic || b.Type == storageDynamic {
			// The layer lets any number through to the driver, and NVK has room for little more than its limit.
			b.Count = min(b.Count, max(l.MaxDescriptorSetUniformBuffersDynamic, l.MaxDescriptorSetStorageBuffersDynamic)+1)
		}
		if b.Type != input || random.IntN(4) == 0 {
			b.Stages = pick(random, 0, vk.ShaderStageVertex, vk.ShaderStageFragment, vk.ShaderStageCompute, vk.ShaderStageAllGraphics, vk.ShaderStageAll)
		}
		if b.Flags = bindgroup.Flags(random.Uint32()&random.Uint32()) & 15; random.IntN(100) == 0 {
			b.Flags |= 1 << 20
		}
		options.Bindings = append(options.Bindings, b)
	}
	return options
}

func layerVerdict(gpu *testkit.GPU, options bindgroup.LayoutOptions) []string {
	var flags vk.DescriptorSetLayoutBindingFlagsCreateInfo
	info := vk.DescriptorSetLayoutCreateInfo{Next: []vk.DescriptorSetLayoutCreateInfoNext{&flags}}
	if options.Push {
		info.Flags = vk.DescriptorSetLayoutCreatePushDescriptor
	}
	for _, b := range options.Bindings {
		info.Bindings = append(info.Bindings, vk.DescriptorSetLayoutBinding{Binding: b.Binding, DescriptorType: b.Type, DescriptorCount: b.Count, StageFlags: b.Stages})
		if flags.BindingFlags = append(flags.BindingFlags, b.Flags); b.Flags&afterBind != 0 {
			info.Flags |= vk.DescriptorSetLayoutCreateUpdateAfterBindPool
		}
	}
	defer gpu.ShieldDriver()()
	dev := gpu.Handle()
	layout, err := dev.CreateDescriptorSetLayout(&info)
	defer dev.DestroyDescriptorSetLayout(layout)
	if broken := gpu.Log.TakeIDs(); len(broken) > 0 || err != nil {
		return broken
	}
	pipelineLayout, _ := dev.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{SetLayouts: []vk.DescriptorSetLayout{layout}})
	dev.DestroyPipelineLayout(pipelineLayout)
	return gpu.Log.TakeIDs()
}

// TestTheLayerIsSilentOnWhatWeAccept runs random writes, binds, submits, waits
// and closes. Shaders read only element 0, and must find what was last written there.
func TestTheLayerIsSilentOnWhatWeAccept(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		random, accepted, refused := rand.New(rand.NewPCG(3, 4)), 0, 0
		for flags := range bindgroup.Flags(8) {
			s := &sequence{kit: k, random: random, base: k.reader("storage", of(binding(1, storage, 4, flags)), 0), rec: k.Recorder(t)}
			s.gate = testkit.Must(k.NewSemaphore(device.SemaphoreOptions{}))(t)
			for range 400 {
				if err := s.step(); err != nil {
					testkit.Refused(t, err)
					refused++
				} else {
					accepted++
				}
				require.Empty(t, k.Log.Take(), flags)
			}
			s.rec.Discard()
			s.finish()
		}
		assert.Greater(t, accepted, 1500)
		assert.Greater(t, refused, 200)
	})
}

type sequence struct {
	kit
	random *rand.Rand
	base   *reader
	rec    *device.Recorder
	gate   *device.Semaphore
	opened uint64

	groups            []*modelGroup
	recorded, pending []expectation
}

type modelGroup struct {
	*reader
	first uint32 // the value in element 0
}

type expectation struct {
	group  *modelGroup
	result *device.Buffer
	want   uint32
}

func (s *sequence) step() error {
	if len(s.groups) < 2 {
		g := &modelGroup{s.base.another(0), 1}
		s.groups = append(s.groups, g)
		return g.Write(1, 0, s.resources(storage, 1, 1, 1, 1)...)
	}
	g, other, value := pick(s.random, s.groups...), 1+s.random.Uint32N(3), s.random.Uint32()
	fresh := func(write func(uint32, uint32, ...bindgroup.Resource) error, element uint32) error {
		buffer := s.buffer(value)
		defer buffer.Close()
		return write(1, element, bindgroup.Buffer(buffer))
	}
	switch s.random.IntN(16) {
	case 0, 1:
		if err := fresh(g.Write, 0); err != nil {
			return err
		}
		g.first = value
	case 2, 3:
		return fresh(g.Write, other)
	case 4:
		return fresh(g.WriteUnused, other)
	case 5:
		return g.Clear(1, other, 1)
	case 6:
		return g.Copy(bindgroup.Copy{Binding: 1, Element: 1, From: pick(s.random, s.groups...).Group, FromBinding: 1, Count: 3})
	case 7:
		s.rec.BindGroup(0, g.Group)
	case 8, 9:
		result := s.buffer(0)
		g.record([]uint32{0})(s.rec)
		s.rec.CopyBuffer(result, 0, g.io, 0, 4)
		s.recorded = append(s.recorded, expectation{group: g, result: result})
	case 10, 11:
		return s.submit()
	case 12:
		s.rec.Discard()
		s.recorded = nil
	case 13:
		g.Group.Close()
		s.groups = slices.DeleteFunc(s.groups, func(o *modelGroup) bool { return o == g })
	default:
		s.finish()
	}
	return nil
}

func (s *sequence) submit() error {
	recorded := s.recorded
	s.recorded = nil
	s.rec.WaitFor(s.gate, s.opened+1)
	if _, err := s.rec.Submit(); err != nil {
		return err
	}
	for _, e := range recorded {
		e.want = e.group.first
		s.pending = append(s.pending, e)
	}
	return nil
}

func (s *sequence) finish() {
	s.opened++
	s.ok(s.gate.Signal(s.opened))
	s.ok(s.Wait(s.t.Context()))
	for _, e := range s.pending {
		require.Equal(testkit.Results(s.t), []uint32{e.want}, testkit.Words(s.t, e.result))
	}
	s.pending = nil
}
