package faults_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// Reflection finds the methods, so that a new one is covered too.
func TestZeroValuesGiveErrors(t *testing.T) {
	for _, zero := range []any{
		new(device.Device), new(device.Buffer), new(device.BufferView), new(device.Texture), new(device.Sampler), new(device.Semaphore),
		new(device.Pipeline), new(device.Recorder), new(device.Target), new(bindgroup.Layout), new(bindgroup.Layouts), new(bindgroup.Group), new(bindgroup.Table),
		new(device.Readback), new(device.Query[uint64]), new(device.AccelerationStructure),
	} {
		kind := reflect.TypeOf(zero).Elem()
		for method := range reflect.PointerTo(kind).Methods() {
			name := kind.Name() + "." + method.Name
			arguments := []reflect.Value{reflect.New(kind)}
			for i := 1; i < method.Type.NumIn() && !(method.Type.IsVariadic() && i == method.Type.NumIn()-1); i++ {
				argument := reflect.Zero(method.Type.In(i))
				if argument.Type() == reflect.TypeFor[context.Context]() {
					argument = reflect.ValueOf(t.Context())
				}
				arguments = append(arguments, argument)
			}
			var results []reflect.Value
			require.NotPanics(t, func() { results = method.Func.Call(arguments) }, name)
			if n := len(results); n > 0 && results[n-1].Type() == reflect.TypeFor[error]() {
				err, _ := results[n-1].Interface().(error)
				if method.Name == "Close" {
					require.NoError(t, err, name)
				} else {
					require.ErrorAs(t, err, new(*device.Error), name)
				}
			}
		}
	}
}

func TestPushRefusesNil(t *testing.T) {
	testkit.Refused(t, device.CheckPush[uint32](nil), "pipeline")
	testkit.Refused(t, device.CheckPush[uint32](new(device.Pipeline)), "pipeline")
	for _, r := range []*device.Recorder{nil, new(device.Recorder)} {
		device.Push(r, uint32(1))
		testkit.Refused(t, errOf(r.Submit()), "recorder")
	}
	each(t, func(t *testing.T, in rig) {
		s := in.build()
		for _, record := range []func(*device.Recorder){
			func(r *device.Recorder) { device.Push[any](r, nil) },
			func(r *device.Recorder) { device.Push[*scaling](r, nil) },
			func(r *device.Recorder) { r.BindPipeline(new(device.Pipeline)) },
			func(r *device.Recorder) { r.BindGroup(0, new(bindgroup.Group)) },
			func(r *device.Recorder) { r.BindGroup(0, new(bindgroup.Table)) },
			func(r *device.Recorder) { r.WaitFor(new(device.Semaphore), 1) },
			func(r *device.Recorder) { r.Keep(new(device.Buffer)) },
			func(r *device.Recorder) { r.GenerateMipLevels(new(device.Texture)) },
		} {
			testkit.Refused(t, s.Try(t, func(r *device.Recorder) { s.dispatch(r); record(r) }))
		}
		in.finish(s.GPU)
	})
}
