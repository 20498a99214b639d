package descriptor

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// setModel is a set of textures, beside a plain record of what it holds.
type setModel struct {
	set      *Set
	holds    [][]*resource.Resource // by place in the layout, and element
	textures []*resource.Resource   // the first four are attachable
}

func newTestTexture(d *Device, image vk.Image, level uint32, attachable bool) *resource.Resource {
	part := resource.Part{Image: image}
	part.Range = vk.ImageSubresourceRange{BaseMipLevel: level, LevelCount: 1, LayerCount: 1}
	return tracked(d, &resource.Resource{
		Class: resource.ClassTexture, Fits: resource.Images, Attachable: attachable, Part: part,
	})
}

func newSetModel(t *testing.T, d *Device, random *rand.Rand) *setModel {
	m := new(setModel)
	for i := range uint32(8) {
		m.textures = append(m.textures, newTestTexture(d, vk.Image(1+i/2), i%2, i < 4))
	}
	bindings := make([]Binding, oneOf(random, 1, 5, 61, 62, 63, 64, 80))
	stride := oneOf[uint32](random, 1, 3)
	for i := range bindings {
		bindings[i] = Binding{
			Number: uint32(i) * stride,
			Type: oneOf(random,
				vk.DescriptorTypeSampledImage, vk.DescriptorTypeStorageImage, vk.DescriptorTypeInputAttachment),
			Count: 1 + random.Uint32N(3),
			Flags: oneOf(random, 0, 0, 0, partiallyBound, updateAfterBind, updateUnusedWhilePending,
				partiallyBound|updateAfterBind),
		}
		m.holds = append(m.holds, make([]*resource.Resource, bindings[i].Count))
	}
	m.set = newDriverlessSet(t, d, bindings...)
	return m
}

// anyPlace favours the last bindings, where several share a bit of the summary.
func (m *setModel) anyPlace(random *rand.Rand) int {
	return len(m.holds) - 1 - random.IntN(min(len(m.holds), oneOf(random, 4, 100)))
}

func (m *setModel) writeAny(t *testing.T, random *rand.Rand) {
	place := m.anyPlace(random)
	holds := m.holds[place]
	first := oneOf(random, 0, random.IntN(len(holds)))
	var descriptors []Descriptor
	for i := first; i < len(holds); i++ {
		if random.IntN(8) == 0 {
			holds[i] = nil
			descriptors = append(descriptors, Empty())
		} else {
			holds[i] = oneOf(random, m.textures...)
			descriptors = append(descriptors, Of(holds[i], nil))
		}
	}
	require.NoError(t, m.set.Write(m.set.Layout.Bindings[place].Number, uint32(first), descriptors, false))
}

// verdicts returns the rules that a draw breaks when it is recorded, and when it is submitted.
func (m *setModel) verdicts(used []int, attachments []resource.Part) (atDraw, atSubmit string) {
	empty, feedback := false, false
	for _, place := range used {
		b := m.set.Layout.Bindings[place]
		incomplete := slices.Contains(m.holds[place], nil)
		switch {
		case b.Has(partiallyBound):
		case b.Has(updateAfterBind):
			if incomplete {
				atSubmit = diag.Draw.EmptyDescriptor
			}
		case incomplete:
			empty = true
		case b.Type != vk.DescriptorTypeInputAttachment:
			for _, texture := range m.holds[place] {
				feedback = feedback || slices.Contains(attachments, texture.Part)
			}
		}
	}
	switch {
	case empty:
		atDraw = diag.Draw.EmptyDescriptor
	case feedback:
		atDraw = diag.Draw.Feedback
	}
	return atDraw, atSubmit
}

func TestSummaryAgreesWithTheExactCheckAndTheModel(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		d := newDriverlessDevice()
		m := newSetModel(t, d, random)
		for step := range 150 {
			for range random.IntN(4) {
				m.writeAny(t, random)
			}
			used := []int{m.anyPlace(random), m.anyPlace(random), m.anyPlace(random)}[random.IntN(3):]
			need := needOf(m.set, used...)
			r := beginRecording(d)
			for range random.IntN(3) {
				r.Attachments = append(r.Attachments, oneOf(random, m.textures[:4]...).Part)
			}
			atDraw, atSubmit := m.verdicts(used, r.Attachments)
			seen[atDraw]++

			r.bind(t, m.set)
			met := need.MetBy(m.set, len(r.Attachments) > 0)
			fast := r.Use(m.set, need)
			require.False(t, met && fast != nil, "seed %d, step %d: the summaries pass what is refused", seed, step)
			require.Equal(t, atDraw, brokenRule(t, fast), "seed %d, step %d", seed, step)
			require.Equal(t, r.useExactly(m.set, need), fast, "seed %d, step %d", seed, step)
			require.Equal(t, atSubmit, brokenRule(t, r.checkAtSubmit()), "seed %d, step %d", seed, step)
			r.end()
		}
	}
	for _, verdict := range []string{"", diag.Draw.EmptyDescriptor, diag.Draw.Feedback} {
		assert.Greater(t, seen[verdict], 500, "too few draws had the verdict %q", verdict)
	}
}

func TestWriteAfterBindBarsOnlyTheRecordingsThatHadBound(t *testing.T) {
	d := newDriverlessDevice()
	s := newDriverlessSet(t, d, Binding{Type: vk.DescriptorTypeSampledImage, Count: 1, Flags: updateUnusedWhilePending})
	texture := []Descriptor{Of(newTestTexture(d, 1, 0, false), nil)}
	before, after := beginRecording(d), beginRecording(d)
	before.bind(t, s)
	require.NoError(t, s.Write(0, 0, texture, false))
	after.bind(t, s)

	assert.NoError(t, after.Use(s, needOf(s, 0)))
	assert.ErrorIs(t, s.Write(0, 0, texture, false), diag.ErrInUse)
	assert.ErrorContains(t, before.Use(s, needOf(s, 0)), "written after this recording bound")
	before.end()
	after.end()
	assert.NoError(t, s.Write(0, 0, texture, false))
}

// A use that passes must have seen a complete binding, and must keep it so until the recording ends.
func TestUseRacesWrite(t *testing.T) {
	for _, flags := range []vk.DescriptorBindingFlags{0, updateUnusedWhilePending} {
		d := newDriverlessDevice()
		s := newDriverlessSet(t, d, Binding{Type: vk.DescriptorTypeSampledImage, Count: 1, Flags: flags})
		contents := []Descriptor{Empty(), Of(newTestTexture(d, 1, 0, true), nil)}
		other, need := newTestTexture(d, 2, 0, true), needOf(s, 0)
		done := make(chan struct{})
		go func() {
			defer close(done)
			for i := range 2000 {
				if err := s.Write(0, 0, contents[i%2:][:1], false); err != nil {
					assert.ErrorIs(t, err, diag.ErrInUse)
				}
			}
		}()
		for range 2000 {
			r := beginRecording(d)
			r.Attachments = []resource.Part{other.Part}
			r.bind(t, s)
			if r.Use(s, need) == nil {
				assert.True(t, s.Filled(0, 0))
			}
			r.end()
		}
		<-done
	}
}
