// Ownloader fills a window with green through the driver whose library it is given, with no loader.
// Then it sleeps until the window is closed or lost, and prints which.
package main

// #cgo LDFLAGS: -ldl
// #include <dlfcn.h>
//
// static void *openDriver(const char *path) {
// 	void *library = dlopen(path, RTLD_NOW);
// 	int (*negotiate)(unsigned *) = dlsym(library, "vk_icdNegotiateLoaderICDInterfaceVersion");
// 	unsigned version = 5; // Before this, a driver must refuse anything above Vulkan 1.0.
// 	negotiate(&version);
// 	return dlsym(library, "vk_icdGetInstanceProcAddr");
// }
import "C"

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/device/window"
	"github.com/scoria-vk/scoria/vk"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	loader := must(vk.NewLoader(C.openDriver(C.CString(os.Args[1]))))

	win := must(window.Open(window.Options{Title: "ownloader", Width: 128, Height: 96}))
	defer win.Close()
	dev := must(device.Open(device.Options{Loader: loader, Window: win}))
	defer dev.Close()
	checkWrappedInstance(loader, dev.Instance(), win)
	target := must(dev.NewTarget(device.TargetOptions{Window: win}))
	defer target.Close()
	fmt.Println(dev.Info().Name)

	win.Handle().SetKeyCallback(func(w *glfw.Window, _ glfw.Key, _ int, _ glfw.Action, _ glfw.ModifierKey) {
		w.SetShouldClose(true)
	})
	for range 3 {
		win.Poll()
		frame := must(target.Begin(context.Background()))
		frame.BeginClear([4]float64{0, 1, 0, 1})
		frame.EndRendering()
		must(frame.Submit())
	}
	win.SetTitle("ownloader: asleep")
	for win.Poll() && win.Wait(time.Hour) {
	}
	report(win)
}

// checkWrappedInstance makes a surface with an instance that lists none of its extensions.
func checkWrappedInstance(loader *vk.Loader, instance vk.Instance, win *window.Window) {
	instance.DestroySurfaceKHR(must(win.CreateSurface(loader.InstanceFromRaw(instance.Raw(), vk.Version11, nil))))
}

func report(win *window.Window) {
	if win.Err() == nil {
		fmt.Println("closed by the user")
		return
	}
	// More than libwayland can buffer.
	for range 10000 {
		win.SetTitle("nobody sees this")
		win.Poll()
	}
	width, height := win.Size()
	_, err := window.Open(window.Options{})
	fmt.Printf("lost: %t, size: %dx%d, no other opens: %t\n",
		errors.Is(win.Err(), window.ErrNoDisplay), width, height, errors.Is(err, window.ErrNoDisplay))
}
