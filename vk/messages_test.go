package vk_test

import (
	"runtime"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

type callbackData = vk.DebugUtilsMessengerCallbackDataEXT

func messengerInfo(f func(*callbackData)) *vk.DebugUtilsMessengerCreateInfoEXT {
	return &vk.DebugUtilsMessengerCreateInfoEXT{
		UserCallback: func(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *callbackData) {
			f(data)
		},
	}
}

func listen(t *testing.T, f func(*callbackData)) vk.Instance {
	instance := fakeInstance(t, vk.Version13, vk.Version13)
	messenger, err := instance.CreateDebugUtilsMessengerEXT(messengerInfo(f))
	require.NoError(t, err)
	t.Cleanup(func() { instance.DestroyDebugUtilsMessengerEXT(messenger) })
	return instance
}

func say(instance vk.Instance, text string) {
	instance.SubmitDebugUtilsMessageEXT(vk.DebugUtilsMessageSeverityErrorEXT, vk.DebugUtilsMessageTypeGeneralEXT, &callbackData{Message: text})
}

func TestMessageArrivesWhole(t *testing.T) {
	var got *callbackData
	instance := listen(t, func(data *callbackData) { got = data })
	want := &callbackData{
		Next:          []vk.DebugUtilsMessengerCallbackDataEXTNext{&vk.DeviceAddressBindingCallbackDataEXT{BaseAddress: 1, Size: 2, BindingType: 1}},
		MessageIdName: "id", MessageIdNumber: -1, Message: "text",
		QueueLabels:  []vk.DebugUtilsLabelEXT{{LabelName: "queue", Color: [4]float32{1, 2, 3, 4}}},
		CmdBufLabels: []vk.DebugUtilsLabelEXT{{LabelName: "outer"}, {LabelName: "inner"}},
		Objects:      []vk.DebugUtilsObjectNameInfoEXT{{ObjectType: vk.ObjectTypeImage, ObjectHandle: 9, ObjectName: "sky"}, {}},
	}
	instance.SubmitDebugUtilsMessageEXT(vk.DebugUtilsMessageSeverityInfoEXT, vk.DebugUtilsMessageTypeGeneralEXT, want)
	assert.Equal(t, want, got)
}

func TestChainedMessengerLivesAsLongAsItsInstance(t *testing.T) {
	for result, want := range map[vk.Result][]string{vk.Success: {"creating", "destroying"}, vk.ErrorLayerNotPresent: {"creating"}} {
		var got []string
		instance, _ := fakeLoader(t, fake.Script{Result: int32(result)}).CreateInstance(&vk.InstanceCreateInfo{
			Next: []vk.InstanceCreateInfoNext{messengerInfo(func(data *callbackData) { got = append(got, data.Message) })},
		})
		instance.DestroyInstance()
		fake.Raise("too late")
		vk.FlushDebugMessages()
		assert.Equal(t, want, got)
		assert.Zero(t, vk.RegisteredCallbacks())
	}
}

func TestForeignThreadNeedsNoFurtherCall(t *testing.T) {
	got := make(chan *callbackData, 1)
	listen(t, func(data *callbackData) { got <- data })
	fake.RaiseOnNewThread("from afar")
	select {
	case data := <-got:
		assert.Equal(t, "from afar", data.Message)
		assert.Equal(t, "subject", data.Objects[0].ObjectName)
	case <-time.After(10 * time.Second):
		t.Fatal("the message did not arrive")
	}
}

func TestFlushWaitsForMessagesRaisedFromC(t *testing.T) {
	var got, want []string
	listen(t, func(data *callbackData) {
		vk.FlushDebugMessages()
		runtime.Gosched()
		got = append(got, data.Message)
	})
	for i := range 500 {
		want = append(want, strconv.Itoa(i))
		fake.Raise(want[i])
		vk.FlushDebugMessages()
		require.Len(t, got, i+1)
	}
	assert.Equal(t, want, got)
}

func TestEachCommandDeliversItsOwnMessages(t *testing.T) {
	var seen sync.Map
	instance := listen(t, func(data *callbackData) { seen.Store(data.Message, true) })
	var group sync.WaitGroup
	for g := range 4 {
		group.Go(func() {
			for i := range 300 {
				text := strconv.Itoa(1000*g + i)
				say(instance, text)
				_, ok := seen.Load(text)
				assert.True(t, ok, text)
			}
		})
	}
	group.Wait()
}

func TestHandlersMayCallCommandsPanicAndExit(t *testing.T) {
	var got []string
	var instance vk.Instance
	instance = listen(t, func(data *callbackData) {
		got = append(got, data.Message)
		switch data.Message {
		case "call":
			say(instance, "panic")
		case "panic":
			panic("on purpose")
		case "exit":
			runtime.Goexit()
		}
	})
	say(instance, "call")
	fake.Raise("exit")
	fake.Raise("last")
	var group sync.WaitGroup
	group.Go(vk.FlushDebugMessages)
	group.Wait()
	assert.Equal(t, []string{"call", "panic", "exit", "last"}, got)
}

func TestDestroyingAMessengerFreesItsCallback(t *testing.T) {
	instance := fakeInstance(t, vk.Version13, vk.Version13)
	messenger, err := instance.CreateDebugUtilsMessengerEXT(messengerInfo(func(*callbackData) {}))
	require.NoError(t, err)
	assert.Equal(t, 1, vk.RegisteredCallbacks())
	instance.DestroyDebugUtilsMessengerEXT(messenger)
	assert.Zero(t, vk.RegisteredCallbacks())

	_, err = instance.CreateDebugUtilsMessengerEXT(&vk.DebugUtilsMessengerCreateInfoEXT{})
	assert.ErrorIs(t, err, vk.ErrInvalidArgument)
}
