package faults_test

import (
	"io"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/test/faults"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
)

// rig opens one driver through the injector.
type rig struct {
	*faults.Injector
	t    *testing.T
	info device.Info
}

func each(t *testing.T, test func(t *testing.T, in rig)) {
	t.Helper()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		if !info.Features.Has(bindgroup.TableFeatures) {
			t.Skip("the device cannot have a table")
		}
		test(t, rig{faults.New(t), t, info})
	})
}

func (in rig) tryOpen() (*testkit.GPU, error) {
	return testkit.TryOpen(in.info, device.Options{Loader: in.Loader})
}

func (in rig) open() *scene {
	in.t.Helper()
	return &scene{GPU: testkit.Must(in.tryOpen())(in.t), t: in.t}
}

// build opens a device and plays the whole scene on it.
func (in rig) build() *scene {
	in.t.Helper()
	s := in.open()
	for _, step := range s.steps() {
		require.NoError(in.t, step.run(), step.name)
	}
	return s
}

// finish closes the device. The layer reports whatever that leaves behind.
func (in rig) finish(gpu *testkit.GPU) {
	in.t.Helper()
	require.NoError(in.t, gpu.Close())
	require.Empty(in.t, gpu.Log.Take(), "messages from the validation layer")
	require.Zero(in.t, gpu.Stats())
	require.Zero(in.t, in.Instances())
}

// leaks lists the live objects, less those that a device keeps for reuse. Closing the device would hide them.
func leaks(dev *device.Device) []diag.Name {
	return slices.DeleteFunc(bridge.DeviceOf(dev).LiveNames(), func(n diag.Name) bool {
		ofChecks := n.Kind == "read-back buffer" || n.Label == "descriptor records" || n.Label == "shaders' reports"
		return ofChecks && testkit.ChecksShaders() ||
			n.Kind == "command pool" || n.Kind == "staging buffer" || n.Label == "placeholder for cleared descriptors"
	})
}

func closeAll(t *testing.T, objects []io.Closer) {
	t.Helper()
	for _, object := range objects {
		require.NoError(t, object.Close())
	}
}

func shader(t *testing.T, name string) *shaders.Module {
	t.Helper()
	return testkit.Must(shaders.Load(testkit.Must(os.ReadFile("../../../bindgroup/testdata/" + name + ".spv"))(t)))(t)
}

func errOf[T any](_ T, err error) error { return err }

// drop closes what a call made.
func drop[T io.Closer](object T, err error) error {
	if err != nil {
		return err
	}
	return object.Close()
}
