// Soak streams textures through a bindless table for a long time on each
// device, and fails if a pixel is wrong or if anything grows.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

// samples is how many times a run is measured.
const samples = 20

func main() {
	frames := flag.Int("frames", 100_000, "how many frames to render on each device")
	name := flag.String("device", "", "use only devices whose name contains this `text`")
	flag.Parse()
	if err := soakAll(*name, *frames); err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
}

func soakAll(name string, frames int) error {
	if frames < samples {
		return fmt.Errorf("-frames is %d; give %d or more", frames, samples)
	}
	drivers.Use()
	infos, err := device.List(device.Options{})
	if err != nil {
		return err
	}
	var results []error
	for _, info := range infos {
		if info.Features.Has(bindgroup.TableFeatures) && strings.Contains(strings.ToLower(info.Name), strings.ToLower(name)) {
			if err = soak(info, frames); err != nil {
				err = fmt.Errorf("%s: %w", info.Name, err)
			}
			results = append(results, err)
		}
	}
	if len(results) == 0 {
		return fmt.Errorf("no device with %q in its name can hold a table", name)
	}
	return errors.Join(results...)
}

func soak(info device.Info, frames int) error {
	// Two versions of one driver can show the same name.
	dev, err := device.Open(device.Options{Name: info.Name, Require: info.Features})
	if err != nil {
		return err
	}
	defer dev.Close()
	s, err := newScene(dev)
	if err != nil {
		return err
	}
	defer s.loaders.stop()
	fmt.Printf("%s\n%8s %12s %8s %10s %8s %10s %10s\n", info.Name, "frame", "resident KiB", "heap KiB", "device KiB", "objects", "blocks", "goroutines")
	var taken []sample
	start := time.Now()
	for i := 1; i <= samples; i++ {
		if err := s.runTo(context.Background(), frames*i/samples); err != nil {
			return fmt.Errorf("frame %d: %w", s.frame, err)
		}
		m, err := measure(dev)
		if err != nil {
			return err
		}
		fmt.Printf("%8d %12d %8d %10d %8d %10d %10d\n", s.frame, m[resident], m[heap], m[deviceMemory], m[objects], m[blocks], m[goroutines])
		taken = append(taken, m)
	}
	fmt.Printf("%d frames, %d textures and %d pictures checked in %.0f s\n", s.frame, s.loaders.asked, s.checked, time.Since(start).Seconds())
	if runtime.GOOS != "linux" {
		fmt.Println("Resident memory is measured only on Linux.")
	}
	return checkFlat(taken)
}
