package vkproof_test

import (
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/internal/test/vkproof"
	"github.com/scoria-vk/scoria/vk"
)

// The layer reports a fence flag that does not exist, and drivers ignore it.
// It stops after ten messages of one kind, so no test raises more.
const (
	badFenceFlag = 1 << 30
	badFenceID   = "VUID-VkFenceCreateInfo-flags-parameter"
)

func (g *gpu) provoke() {
	fence, err := g.CreateFence(&vk.FenceCreateInfo{Flags: badFenceFlag})
	assert.NoError(g.t, err)
	assert.NotZero(g.t, fence)
	g.DestroyFence(fence)
}

func (g *gpu) listen(f func(*vk.DebugUtilsMessengerCallbackDataEXT)) {
	keep(g.t, g.instance.DestroyDebugUtilsMessengerEXT)(g.instance.CreateDebugUtilsMessengerEXT(&vk.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: problems, MessageType: vk.DebugUtilsMessageTypeValidationEXT,
		UserCallback: func(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) {
			f(data)
		},
	}))
}

func TestMessagesFromManyThreadsSurvivePanics(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		var panics atomic.Int64
		g.listen(func(*vk.DebugUtilsMessengerCallbackDataEXT) {
			panics.Add(1)
			panic("this test expects it")
		})
		const goroutines = 4
		var group sync.WaitGroup
		for range goroutines {
			group.Go(g.provoke)
		}
		threads := vkproof.MakeFences(g.ProcAddr("vkCreateFence"), g.ProcAddr("vkDestroyFence"), g.Raw(), badFenceFlag)
		group.Wait()
		vk.FlushDebugMessages()
		require.Greater(t, threads, 1)
		assert.Equal(t, slices.Repeat([]string{badFenceID}, goroutines+threads), g.log.takeIDs())
		assert.EqualValues(t, goroutines+threads, panics.Load())
		g.assertComputes()
	})
}

// This also shows that synchronization validation is on, which the silence of the other tests relies on.
func TestHazardMessageNamesItsObjects(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		var objects []vk.DebugUtilsObjectNameInfoEXT
		g.listen(func(data *vk.DebugUtilsMessengerCallbackDataEXT) { objects = append(objects, data.Objects...) })
		target := g.words(0)
		name := vk.DebugUtilsObjectNameInfoEXT{ObjectType: vk.ObjectTypeBuffer, ObjectHandle: uint64(target.handle), ObjectName: "zweimal gefüllt"}
		require.NoError(t, g.SetDebugUtilsObjectNameEXT(&name))
		g.record(func(c vk.CommandBuffer) {
			c.CmdFillBuffer(target.handle, 0, 4, 1)
			c.CmdFillBuffer(target.handle, 0, 4, 2)
			assert.Equal(t, []string{"SYNC-HAZARD-WRITE-AFTER-WRITE"}, g.log.takeIDs(), "it arrives before the command returns")
		})
		assert.Contains(t, objects, name)
	})
}

func TestDebugReport(t *testing.T) {
	each(t, needs{instanceExtensions: []string{vk.EXTDebugReportExtensionName}}, func(t *testing.T, g *gpu) {
		var texts []string
		callback := testkit.Must(g.instance.CreateDebugReportCallbackEXT(&vk.DebugReportCallbackCreateInfoEXT{
			Flags: vk.DebugReportErrorEXT,
			Callback: func(flags vk.DebugReportFlagsEXT, _ vk.DebugReportObjectTypeEXT, _, _ uint64, _ int32, prefix, message string) {
				assert.Equal(t, vk.DebugReportErrorEXT, flags)
				assert.Equal(t, "Validation", prefix)
				texts = append(texts, message)
			},
		}))(t)
		g.provoke()
		g.instance.DestroyDebugReportCallbackEXT(callback)
		g.provoke()
		assert.Equal(t, []string{badFenceID, badFenceID}, g.log.takeIDs())
		require.Len(t, texts, 1, "none arrives once the callback is destroyed")
		assert.Contains(t, texts[0], badFenceID)
	})
}
