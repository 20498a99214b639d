package bindgroup_test

import (
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestGroupKeepsAnAdoptedAccelerationStructure(t *testing.T) {
	each(t, device.Options{Optional: []string{"rayQuery"}}, func(t *testing.T, k kit) {
		if !k.Enabled("rayQuery") {
			t.Skip("it has no ray queries")
		}
		var released atomic.Bool
		scene := testkit.Must(k.AdoptAccelerationStructure(device.AdoptAccelerationStructureOptions{
			Handle: k.triangleAt(7), Release: func() { released.Store(true) },
		}))(t)
		r := k.reader("ray", of(binding(1, acceleration, 2, partial)), 0)
		k.ok(r.Write(1, 0, bindgroup.AdoptedAccelerationStructure(scene)))
		scene.Close()
		assert.Equal(testkit.Results(t), []uint32{7}, r.read(0))
		testkit.Refused(t, r.Write(1, 1, bindgroup.AdoptedAccelerationStructure(scene)), "closed", "03580")
		testkit.Refused(t, r.Write(1, 1, bindgroup.AdoptedAccelerationStructure(nil)), "nil")
		k.ok(k.Wait(t.Context()))
		assert.False(t, released.Load())
		k.ok(r.Clear(1, 0, 1))
		k.ok(k.Wait(t.Context()))
		assert.True(t, released.Load())
	})
}
