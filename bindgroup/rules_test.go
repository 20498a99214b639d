package bindgroup_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// requireRule asserts that err breaks a rule, and that the manual's table has a row for it.
func requireRule(t *testing.T, err error, rule string) {
	t.Helper()
	testkit.Refused(t, err, "(VUID-"+rule+")")
	require.Contains(t, string(testkit.Must(os.ReadFile("../docs/rules.md"))(t)), "| `"+rule+"` |")
}

func staged(b bindgroup.Binding, stages vk.ShaderStageFlags) bindgroup.Binding {
	b.Stages = stages
	return b
}

func TestLayoutRules(t *testing.T) {
	const (
		flags  = "VkDescriptorSetLayoutBindingFlagsCreateInfo-"
		layout = "VkDescriptorSetLayoutCreateInfo-"
		one    = "VkDescriptorSetLayoutBinding-"
	)
	type rule struct {
		id           string
		options      device.Options
		breaks, kept bindgroup.LayoutOptions
	}
	rules := []rule{
		{flags + "flags-03003", pushDescriptors, pushOf(binding(0, storage, 1, afterBind)), pushOf(binding(0, storage, 1, partial))},
		{flags + "flags-03003", pushDescriptors, pushOf(binding(0, storage, 1, whilePending)), of(binding(0, storage, 1, whilePending))},
		{flags + "flags-03003", pushDescriptors, pushOf(binding(0, storage, 1, variable)), pushOf(binding(0, storage, 1, 0))},
		// "Last" is the highest number, wherever it is listed.
		{id: flags + "pBindingFlags-03004", breaks: of(binding(5, storage, 0, 0), binding(2, storage, 1, variable)), kept: of(binding(5, storage, 1, variable), binding(2, storage, 1, 0))},
		{id: flags + "None-03011", breaks: of(binding(0, input, 1, afterBind)), kept: of(binding(0, input, 1, whilePending))},
		{id: flags + "None-03011", breaks: of(binding(0, uniformDynamic, 1, afterBind)), kept: of(binding(0, uniformDynamic, 1, whilePending))},
		{id: flags + "None-03011", breaks: of(binding(0, storageDynamic, 1, afterBind)), kept: of(binding(0, storage, 1, afterBind))},
		{id: flags + "pBindingFlags-03015", breaks: of(binding(0, uniformDynamic, 1, variable)), kept: of(binding(0, uniform, 1, variable))},
		{id: flags + "pBindingFlags-03015", breaks: of(binding(0, storageDynamic, 1, variable)), kept: of(binding(0, storageDynamic, 1, partial))},
		{id: flags + "pBindingFlags-parameter", breaks: of(binding(0, storage, 1, 16)), kept: of(binding(0, storage, 1, 15))},
		{flags + "descriptorBindingAccelerationStructureUpdateAfterBind-03570", rayTracing(false), of(binding(0, acceleration, 1, afterBind)), of(binding(0, acceleration, 1, whilePending))},
		{id: layout + "binding-00279", breaks: of(binding(1, storage, 1, 0), binding(0, sampler, 1, 0), binding(1, uniform, 0, 0)), kept: of(binding(1, storage, 1, 0), binding(0, sampler, 1, 0))},
		{layout + "flags-00280", pushDescriptors, pushOf(binding(0, uniformDynamic, 1, 0)), pushOf(binding(0, uniform, 1, 0))},
		{layout + "flags-02208", pushDescriptors, pushOf(binding(0, inline, 4, 0)), of(binding(0, inline, 4, 0))},
		{id: layout + "descriptorType-03001", breaks: of(binding(0, uniformDynamic, 1, 0), binding(1, storage, 1, afterBind)), kept: of(binding(0, uniformDynamic, 1, 0), binding(1, storage, 1, whilePending))},
		{id: one + "descriptorType-02209", breaks: of(binding(0, inline, 6, 0)), kept: of(binding(0, inline, 8, 0))},
		{id: one + "descriptorType-08004", breaks: of(binding(0, inline, 1<<30, 0)), kept: of(binding(0, inline, 256, 0))},
		{id: one + "descriptorType-01510", breaks: of(staged(binding(0, input, 1, 0), vk.ShaderStageAllGraphics)), kept: of(staged(binding(0, input, 0, 0), vk.ShaderStageAllGraphics), binding(1, input, 1, 0))},
		{id: one + "descriptorType-parameter", breaks: of(binding(0, 77, 1, 0)), kept: of(binding(0, input, 1, 0))},
		{id: one + "descriptorType-parameter", breaks: of(binding(0, acceleration, 1, 0)), kept: of(binding(0, storage, 1, 0))},
		{id: one + "descriptorCount-09465", breaks: of(staged(binding(0, storage, 1, 0), 1<<30)), kept: of(staged(binding(0, storage, 1, 0), vk.ShaderStageAll))},
	}
	for _, need := range []struct {
		feature device.Features
		number  string
		flag    bindgroup.Flags
		kinds   []vk.DescriptorType
	}{
		{device.DescriptorBindingUniformBufferUpdateAfterBind, "03005", afterBind, []vk.DescriptorType{uniform}},
		{device.DescriptorBindingSampledImageUpdateAfterBind, "03006", afterBind, []vk.DescriptorType{sampler, combined, sampledImage}},
		{device.DescriptorBindingStorageImageUpdateAfterBind, "03007", afterBind, []vk.DescriptorType{storageImage}},
		{device.DescriptorBindingStorageBufferUpdateAfterBind, "03008", afterBind, []vk.DescriptorType{storage}},
		{device.DescriptorBindingUniformTexelBufferUpdateAfterBind, "03009", afterBind, []vk.DescriptorType{uniformTexels}},
		{device.DescriptorBindingStorageTexelBufferUpdateAfterBind, "03010", afterBind, []vk.DescriptorType{storageTexels}},
		{device.DescriptorBindingUpdateUnusedWhilePending, "03012", whilePending, []vk.DescriptorType{storage}},
		{device.DescriptorBindingPartiallyBound, "03013", partial, []vk.DescriptorType{storage}},
		{device.DescriptorBindingVariableDescriptorCount, "03014", variable, []vk.DescriptorType{storage}},
	} {
		for _, kind := range need.kinds {
			rules = append(rules, rule{flags + need.feature.String() + "-" + need.number, device.Options{Disable: need.feature},
				of(binding(0, kind, 1, need.flag)), of(binding(0, kind, 1, 15&^need.flag))})
		}
	}
	for _, rule := range rules {
		t.Run(rule.id, func(t *testing.T) {
			each(t, rule.options, func(t *testing.T, k kit) {
				_, err := bindgroup.NewLayout(k.Device, rule.breaks)
				requireRule(t, err, rule.id)
				k.group(testkit.Must(bindgroup.NewLayout(k.Device, rule.kept))(t), 0)
			})
		})
	}
}

// Open enables these features wherever they are, so the test takes them away afterwards.
func TestRulesOfOtherFeatures(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		const afterBindFeature = "descriptorBindingInlineUniformBlockUpdateAfterBind"
		features := bridge.DeviceOf(k.Device).Features
		if !features[afterBindFeature] {
			t.Skip("no " + afterBindFeature)
		}
		r := k.reader("inline", of(binding(1, inline, 16, afterBind)), 0)
		k.Run(t, func(rec *device.Recorder) {
			r.record([]uint32{1})(rec)
			k.ok(r.WriteBytes(1, 4, device.Bytes([]uint32{8})))
		})
		assert.Equal(testkit.Results(t), []uint32{8}, r.results(1))

		delete(features, afterBindFeature)
		_, err := bindgroup.NewLayout(k.Device, of(binding(0, inline, 4, afterBind)))
		requireRule(t, err, "VkDescriptorSetLayoutBindingFlagsCreateInfo-"+afterBindFeature+"-02211")
		k.layout(binding(0, inline, 4, 0))
		delete(features, "inlineUniformBlock")
		_, err = bindgroup.NewLayout(k.Device, of(binding(0, inline, 4, 0)))
		requireRule(t, err, "VkDescriptorSetLayoutBinding-descriptorType-04604")
	})
}

func TestPushDescriptorLimit(t *testing.T) {
	testkit.NeedNoChecks(t, "what fits within the limits")
	each(t, device.Options{}, func(t *testing.T, k kit) {
		most := bridge.DeviceOf(k.Device).MaxPushDescriptors
		_, err := bindgroup.NewLayout(k.Device, pushOf(binding(0, sampledImage, most, 0), binding(1, sampler, 1, 0)))
		if most == 0 {
			testkit.Refused(t, err, vk.KHRPushDescriptorExtensionName)
			return
		}
		requireRule(t, err, "VkDescriptorSetLayoutCreateInfo-flags-00281")
		layout := testkit.Must(bindgroup.NewLayout(k.Device, pushOf(binding(0, storage, 1, 0), binding(1, storage, 4, 0), binding(2, sampledImage, most-5, 0))))(t)
		_, err = k.compute("storage", layout, layout)
		requireRule(t, err, "VkPipelineLayoutCreateInfo-pSetLayouts-00293")
		testkit.Must(k.compute("storage", layout, nil, k.layout()))(t)
	})
}

func TestImmutableSamplerRules(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		good, closed := k.sampler(0), k.sampler(0)
		closed.Close()
		b := binding(0, sampler, 2, 0)
		for _, samplers := range [][]*device.Sampler{{good}, {good, nil}, {good, closed}} {
			b.ImmutableSamplers = samplers
			_, err := bindgroup.NewLayout(k.Device, of(b))
			requireRule(t, err, "VkDescriptorSetLayoutBinding-descriptorType-00282")
		}
		b.ImmutableSamplers = []*device.Sampler{good, good}
		group := k.group(k.layout(b), 0)
		assert.True(t, group.Filled(0, 1))
		requireRule(t, group.Write(0, 0, bindgroup.Sampler(good)), "VkWriteDescriptorSet-descriptorType-02752")
	})
}

func TestVariableCountIsBounded(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(binding(0, storage, 8, variable))
		_, err := bindgroup.New(layout, bindgroup.Options{VariableCount: 9})
		requireRule(t, err, "VkDescriptorSetAllocateInfo-pSetLayouts-09380")
		assert.EqualValues(t, 8, k.group(layout, 8).Count(0))
		_, err = bindgroup.New(k.layout(binding(0, storage, 8, 0)), bindgroup.Options{VariableCount: 1})
		testkit.Refused(t, err, "no variable binding")
	})
}

func TestWriteRules(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		k, foreign := kit{GPU: testkit.Open(t, info, device.Options{}), t: t}, kit{GPU: testkit.Open(t, info, device.Options{}), t: t}
		const write, update = "VkWriteDescriptorSet-descriptorType-", "vkUpdateDescriptorSets-pDescriptorWrites-"
		limits := info.Limits
		buffer, plain := k.buffer(make([]uint32, 128)...), k.Buffer(t, 0, 0)
		huge := testkit.Must(k.NewBuffer(device.BufferOptions{Size: min(uint64(limits.MaxUniformBufferRange), 1<<20) + 4, Usage: vk.BufferUsageUniformBuffer}))(t)
		// No test allocates a buffer beyond the true limits.
		bridge.DeviceOf(k.Device).Limits.MaxUniformBufferRange = uint32(huge.Size() - 4)
		bridge.DeviceOf(k.Device).Limits.MaxStorageBufferRange = 508
		texture, closedTexture, closedSampler, closedBuffer := k.texture(vk.ImageUsageSampled, 0), k.texture(vk.ImageUsageSampled, 0), k.sampler(0), k.buffer(0)
		closedTexture.Close()
		closedSampler.Close()
		closedBuffer.Close()
		for _, rule := range []struct {
			id   string
			kind vk.DescriptorType
			bad  bindgroup.Resource
		}{
			{write + "00319", storage, bindgroup.Texture(texture)},
			{write + "00319", uniformTexels, bindgroup.Buffer(buffer)},
			{write + "00319", sampledImage, k.resource(combined, 0)},
			{write + "00319", sampler, k.resource(combined, 0)},
			{write + "00325", combined, bindgroup.Texture(texture)},
			{write + "00325", combined, bindgroup.TextureSampler(texture, closedSampler)},
			{write + "00325", sampler, bindgroup.Sampler(nil)},
			{write + "02996", sampledImage, bindgroup.Texture(closedTexture)},
			{write + "02996", storageImage, bindgroup.Resource{}},
			{write + "02994", storageTexels, bindgroup.Texels(nil)},
			{"VkDescriptorBufferInfo-buffer-parameter", storage, bindgroup.Buffer(closedBuffer)},
			{write + "00330", uniform, bindgroup.Buffer(plain)},
			{write + "00331", storageDynamic, bindgroup.Buffer(plain)},
			{write + "00337", sampledImage, k.resource(storageImage, 0)},
			{write + "00338", input, bindgroup.Texture(texture)},
			{write + "00339", storageImage, bindgroup.Texture(texture)},
			{write + "08765", uniformTexels, k.resource(storageTexels, 0)},
			{write + "08766", storageTexels, k.resource(uniformTexels, 0)},
			{write + "00327", uniform, bindgroup.BufferRange(buffer, 1, 4)},
			{write + "00328", storage, bindgroup.BufferRange(buffer, 1, 4)},
			{write + "00332", uniform, bindgroup.Buffer(huge)},
			{write + "00333", storage, bindgroup.Buffer(buffer)},
			{"VkDescriptorBufferInfo-offset-00340", storage, bindgroup.BufferRange(buffer, 512, vk.WholeSize)},
			{"VkDescriptorBufferInfo-range-00341", storage, bindgroup.BufferRange(buffer, 0, 0)},
			{"VkDescriptorBufferInfo-range-00342", storage, bindgroup.BufferRange(buffer, 256, 257)},
			{"VkDescriptorBufferInfo-range-00342", storage, bindgroup.BufferRange(buffer, 256, vk.WholeSize-1)},
			{update + "06236", uniformTexels, foreign.resource(uniformTexels, 0)},
			{update + "06237", storage, foreign.resource(storage, 0)},
			{update + "06238", combined, bindgroup.TextureSampler(texture, foreign.sampler(0))},
			{update + "06239", sampledImage, foreign.resource(sampledImage, 0)},
		} {
			group, good := k.group(k.layout(binding(0, rule.kind, 3, 0)), 0), k.resource(rule.kind, 0)
			err := group.Write(0, 0, good, good, rule.bad)
			requireRule(t, err, rule.id)
			assert.ErrorContains(t, err, `group "under test": binding 0, element 2`)
			assert.Zero(t, group.FilledCount(0), "a refused write changes nothing")
			k.ok(group.Write(0, 0, good, good, good))
			group.Handle() // The layer sees the write.
		}

		group := k.group(k.layout(binding(0, storage, 2, 0), binding(1, storage, 0, 0), binding(2, inline, 8, 0), binding(3, uniform, 1, 0)), 0)
		good := bindgroup.BufferRange(buffer, 256, vk.WholeSize)
		assert.ErrorIs(t, group.Write(0, 0, bindgroup.Buffer(closedBuffer)), device.ErrClosed)
		requireRule(t, group.Write(0, 1, good, good), "VkWriteDescriptorSet-dstArrayElement-00321")
		requireRule(t, group.Write(0, ^uint32(0), good, good), "VkWriteDescriptorSet-dstArrayElement-00321")
		requireRule(t, group.Clear(0, 0, ^uint32(0)), "VkWriteDescriptorSet-dstArrayElement-00321")
		requireRule(t, group.Write(1, 0, good), "VkWriteDescriptorSet-dstBinding-00316")
		requireRule(t, group.Write(4, 0, good), "VkWriteDescriptorSet-dstBinding-00315")
		requireRule(t, group.Write(2, 0, good), write+"00319")
		requireRule(t, group.WriteBytes(0, 0, make([]byte, 4)), write+"00319")
		requireRule(t, group.WriteBytes(2, 2, make([]byte, 4)), write+"02219")
		requireRule(t, group.WriteBytes(2, 0, make([]byte, 3)), write+"02220")
		requireRule(t, group.Copy(bindgroup.Copy{Binding: 3, From: group, Count: 1}), "VkCopyDescriptorSet-dstBinding-02632")
		requireRule(t, group.Copy(bindgroup.Copy{From: group, FromElement: 1, Count: 2}), "VkCopyDescriptorSet-srcArrayElement-00346")
		k.ok(group.Write(0, 0, good, bindgroup.BufferRange(buffer, 0, 508)))
		k.ok(group.Write(3, 0, bindgroup.BufferRange(huge, 0, huge.Size()-4)))
		k.ok(group.WriteBytes(2, 4, make([]byte, 4)))
		k.ok(group.Copy(bindgroup.Copy{From: group, FromElement: 1, Count: 1}))
	})
}

func TestARefusedUpdateChangesNothing(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, partial)), 0)
		k.ok(r.Write(1, 0, k.resources(storage, 1, 2)...))
		testkit.Refused(t, r.Update(
			bindgroup.Write{Binding: 1, Resources: []bindgroup.Resource{k.resource(storage, 9), bindgroup.Empty()}},
			bindgroup.Write{Binding: 1, Element: 2, Resources: []bindgroup.Resource{k.resource(storage, 9), k.resource(sampler, 0)}},
		), "element 3")
		assert.Equal(testkit.Results(t), []uint32{1, 2}, r.read(0, 1))
		assert.EqualValues(t, 2, r.FilledCount(1))
	})
}
