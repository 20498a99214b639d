// Package app is what the examples share: flags, a device with somewhere to
// draw, and the frame loop. It uses only Scoria's public API.
package app

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/cli"
	"github.com/scoria-vk/scoria/examples/internal/picture"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

// Options describes an example.
type Options struct {
	Name    string
	Require device.Features
	Depth   bool
	// HeadlessFrames is how many frames to render with no window and no -frames.
	HeadlessFrames int
	// Flags adds the example's own flags.
	Flags func(*flag.FlagSet)
	// ImpliesCheck is one of those that turns on -check.
	ImpliesCheck *bool
}

// App is a running example.
type App struct {
	Context context.Context // ends on Ctrl-C
	Device  *device.Device
	Target  *device.Target
	// Picture is the -texture file, or nil. It is opaque, and fits the device.
	Picture image.Image
	// Status is shown in the window's title, after the frame number.
	Status string

	settings
	name   string
	window display // nil when headless
}

// Main runs an example, and exits.
func Main(options Options, example func(*App) error) {
	cli.Exit(options.Name, run(options, os.Args[1:], example))
}

func run(options Options, args []string, example func(*App) error) error {
	a := &App{name: options.Name}
	flags := flag.NewFlagSet(options.Name, flag.ContinueOnError)
	if a.register(flags); options.Flags != nil {
		options.Flags(flags)
	}
	if err := cli.Parse(flags, args, 0); err != nil {
		return err
	}
	a.check = a.check || options.ImpliesCheck != nil && *options.ImpliesCheck
	if err := a.checkFiles(); err != nil {
		return err
	}
	var stop context.CancelFunc
	a.Context, stop = signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(a.Context, stop) // A second Ctrl-C kills.

	drivers.Use()
	if err := a.openWindow(); err != nil {
		return err
	}
	if a.window != nil {
		defer a.window.Close()
	} else if a.frames == 0 {
		a.frames = options.HeadlessFrames
	}
	var log messageLog
	err := a.withDevice(options, &log, example)
	// The driver may be the first to notice a lost display, and says less about it.
	if err != nil && a.window != nil {
		err = cmp.Or(a.window.Err(), err)
	}
	if n := log.errors.Load(); n > 0 && err == nil {
		return fmt.Errorf("the validation layer reported errors (%d, printed above)", n)
	}
	return err
}

// checkFiles finds a bad path before any rendering is spent on it.
func (a *App) checkFiles() (err error) {
	if a.out != "" {
		if err := picture.CheckWritable(a.out); err != nil {
			return fmt.Errorf("-out: %w", err)
		}
	}
	if a.texture != "" {
		if a.Picture, err = picture.Load(a.texture); err != nil {
			return fmt.Errorf("-texture: %w", err)
		}
	}
	return nil
}

func (a *App) openWindow() (err error) {
	if a.headless {
		return nil
	}
	if a.window, err = openDisplay(a.name, a.width, a.height); errors.Is(err, errNoDisplay) {
		fmt.Printf("%v; running headless\n", err)
		return nil
	}
	return err
}

func (a *App) withDevice(options Options, log *messageLog, example func(*App) error) (err error) {
	open := device.Options{
		Name: a.device, Require: options.Require, Disable: a.disable, MaxVersion: a.version,
		Window: a.window, Validate: a.validate, CheckShaders: a.check,
	}
	if a.validate || a.check {
		open.Logger = slog.New(log)
	}
	if a.Device, err = device.Open(open); err != nil {
		return err
	}
	defer a.Device.Close()
	// A window's target would find this out only at its first frame.
	if limit := int(a.Device.Info().Limits.MaxImageDimension2D); max(a.width, a.height) > limit {
		return fmt.Errorf("-size %dx%d: the device allows %dx%[3]d; give a smaller size", a.width, a.height, limit)
	}
	fmt.Printf("Drawing on %s\n", a.Device.Info().Name)
	a.fitPicture()
	a.Target, err = a.Device.NewTarget(device.TargetOptions{
		Window: a.window, Width: a.width, Height: a.height,
		Depth: options.Depth, Readable: a.out != "", AttachmentOnly: true,
	})
	if err != nil {
		return fmt.Errorf("-size %dx%d: %w", a.width, a.height, err)
	}
	defer a.Target.Close()
	if err := example(a); err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	if _, faulted := errors.AsType[*device.Fault](a.Device.Faults()); faulted {
		return errors.New("a shader made a bad access (printed above)")
	}
	return nil
}
