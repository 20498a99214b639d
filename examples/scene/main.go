// Scene is a small GPU-driven renderer. Read this file first, and then one file for each pass:
//
//	cull.go     a compute shader, in Slang, lists the draws that a view can see
//	shadow.go   the depth of the world, as the sun sees it
//	light.go    the world in colour, multisampled, into an HDR texture
//	outline.go  a stencil outline round the picked object
//	tonemap.go  from HDR to the window
//	pick.go     which object is under the cursor, read back without a stall
//
// There is no barrier in any of them: each pass sees what those before it wrote. Their shaders
// take every buffer, texture and sampler from one table, by handles in their push constants.
package main

import (
	"errors"
	"flag"
	"fmt"
	"image"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/examples/internal/app"
)

var cursorFlag *image.Point

func main() {
	options := app.Options{Name: "scene", Require: bindgroup.TableFeatures, HeadlessFrames: 10}
	options.Flags = func(flags *flag.FlagSet) {
		flags.Func("cursor", "keep the cursor at pixel `X,Y` (default: the mouse, or else the middle)", setCursor)
	}
	app.Main(options, run)
}

func setCursor(text string) error {
	cursorFlag = new(image.Point)
	if _, err := fmt.Sscanf(text+"\n", "%d,%d\n", &cursorFlag.X, &cursorFlag.Y); err != nil {
		return errors.New("give two whole numbers, such as 400,300")
	}
	return nil
}

// renderer has the world and the passes. Closing the device frees them all.
type renderer struct {
	world   *world
	cull    *cullPass
	shadow  *shadowPass
	light   *lightPass
	outline *outlinePass
	tonemap *tonemapPass
	pick    *pickPass
	times   passTimes
}

func run(a *app.App) error {
	r, err := newRenderer(a)
	if err != nil {
		return err
	}
	err = a.Loop(func(frame app.Frame) error {
		cursor, ok := a.Cursor()
		if cursorFlag != nil {
			cursor = *cursorFlag
		} else if !ok {
			cursor = image.Pt(frame.Width/2, frame.Height/2)
		}
		a.Status = r.times.status(frame.Seconds)
		return r.draw(frameState{Frame: frame, ctx: a.Context, cursor: cursor})
	})
	if err != nil {
		return err
	}
	fmt.Printf("%d objects with %d materials; object %d is picked\n", objectCount, materialCount, r.pick.picked)
	fmt.Println("GPU time for a frame:", r.times.summary())
	return r.world.table.Faults()
}

func newRenderer(a *app.App) (r *renderer, err error) {
	r = &renderer{times: newPassTimes(a.Device)}
	if r.world, err = newWorld(a.Device, a.Picture); err != nil {
		return nil, err
	}
	if r.cull, err = newCullPass(r.world); err != nil {
		return nil, err
	}
	if r.shadow, err = newShadowPass(r.world, r.cull); err != nil {
		return nil, err
	}
	if r.light, err = newLightPass(r.world, r.cull, r.shadow); err != nil {
		return nil, err
	}
	if r.outline, err = newOutlinePass(r.world); err != nil {
		return nil, err
	}
	if r.tonemap, err = newTonemapPass(r.world, a.Target.Format()); err != nil {
		return nil, err
	}
	if r.pick, err = newPickPass(r.world, r.cull); err != nil {
		return nil, err
	}
	return r, nil
}

// draw records one frame.
func (r *renderer) draw(f frameState) error {
	resized, err := r.light.fit(f.Width, f.Height)
	if err == nil && resized {
		err = r.tonemap.readFrom(r.light.hdr)
	}
	if err == nil {
		err = r.pick.collect(f.ctx)
	}
	if err != nil {
		return err
	}
	eye, sun := cameraView(f.Seconds, f.Width, f.Height), sunView()
	cursor := eye.narrowed(f.cursor, f.Width, f.Height)

	r.times.measure(f, "cull", func() {
		r.cull.record(f, culling{r.shadow.draws, sun}, culling{r.light.draws, eye}, culling{r.pick.draws, cursor})
	})
	r.times.measure(f, "shadow", func() { r.shadow.record(f, sun) })
	r.times.measure(f, "light", func() {
		r.light.begin(f, eye)
		r.outline.record(f, eye, r.pick.picked)
		f.EndRendering()
	})
	r.times.measure(f, "pick", func() { r.pick.record(f, cursor) })
	// Only this pass touches the window's image, so the others do not wait for it.
	r.times.measure(f, "tonemap", func() { r.tonemap.record(f) })
	return nil
}
