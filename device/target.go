package device

import (
	"cmp"
	"context"
	"image"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// TargetOptions describes a [Target].
type TargetOptions struct {
	Label string
	// Window is where frames are shown; the device must have been opened with
	// a Window. Without one, frames go to a texture of Width by Height.
	Window        Window
	Width, Height int
	// SRGB asks for a format that encodes what shaders write as sRGB, in place of a UNORM one.
	SRGB bool
	// Depth gives each frame a depth texture.
	Depth bool
	// FramesInFlight is how many frames may be submitted and not yet done. Zero means 2.
	FramesInFlight int
	// NoVSync presents without waiting for the display, if the window allows it.
	NoVSync bool
	// Readable lets [Target.Image] work for a window, at the cost of a copy of each frame.
	Readable bool
	// AttachmentOnly promises that nothing copies to or from a window's images, but for Readable.
	// They then have no transfer usage, which lets some GPUs keep them compressed.
	AttachmentOnly bool

	// PresentMode asks for a present mode; zero means FIFO, which is vsync. [PresentImmediate] falls back
	// on mailbox, and every mode in the end on FIFO. [Target.PresentMode] tells which it is.
	PresentMode vk.PresentModeKHR
	// Format and ColorSpace ask for deeper or HDR frames. With a ColorSpace other than sRGB, a format
	// that suits it will do too, so Format may be left out. Where they cannot be had, the target is as it
	// would be without them: [Target.Format] and [Target.ColorSpace] tell.
	Format     vk.Format
	ColorSpace vk.ColorSpaceKHR
}

// Target is a series of frames, in a window or offscreen. It follows the
// window's size, and belongs to one goroutine at a time.
type Target struct {
	dev     *Device
	name    diag.Name
	options TargetOptions
	format  vk.Format
	depth   vk.Format
	surface *surface // nil offscreen

	colorSpace  vk.ColorSpaceKHR
	presentMode vk.PresentModeKHR

	frame    Frame
	inFlight []Submission // a ring; next is the oldest
	next     int
	picture  *Texture // the offscreen frame, or the copy of a window's
	last     *Texture // the picture of the last frame submitted, which outlasts a resize
	pushed   []byte   // the push constants of a frame that has not yet touched the window's image
	closed   bool
}

// Frame is one frame of a [Target]. Record into it, and end it with Submit. It
// and its textures are the target's, and last until the next Begin; closing them does nothing.
type Frame struct {
	*Recorder
	Color, Depth  *Texture // their contents are undefined at first; Depth may be nil
	Width, Height int
}

// BeginClear starts a pass that clears the frame's textures and renders to them.
func (f *Frame) BeginClear(color [4]float64) {
	a := Attachments{Color: []ColorAttachment{{Texture: f.Color, Clear: color}}}
	if f.Depth != nil {
		a.Depth = &DepthAttachment{Texture: f.Depth}
	}
	f.BeginRendering(a)
}

// NewTarget makes a target.
func (d *Device) NewTarget(o TargetOptions) (*Target, error) {
	t := &Target{dev: d, name: diag.Name{Kind: "target", Label: o.Label}, options: o}
	if o.FramesInFlight < 0 || o.FramesInFlight > 16 {
		return nil, t.name.Errorf("FramesInFlight is %d", o.FramesInFlight).Remedy("use 1 to 16")
	}
	if err := checkDisplayOptions(t.name, &o); err != nil {
		return nil, err
	}
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	t.inFlight = make([]Submission, cmp.Or(o.FramesInFlight, 2))
	t.frame.Recorder = d.newRecorder(diag.Name{Kind: "frame", Label: o.Label})
	t.frame.target = t
	if o.Depth {
		t.depth = d.DepthFormat()
	}
	var err error
	if o.Window != nil {
		err = t.openSurface()
	} else {
		pick := d.pickOffscreenFormat(&o)
		t.format, t.colorSpace = pick.Format, pick.ColorSpace
		err = t.resize(o.Width, o.Height)
	}
	if err != nil {
		t.Close()
		return nil, d.state.Fail(t.name, err)
	}
	return t, nil
}

// resize gives the target's own textures a size.
func (t *Target) resize(width, height int) (err error) {
	if width == t.frame.Width && height == t.frame.Height && width > 0 {
		return nil
	}
	var picture, depth *Texture
	options := TextureOptions{Label: cmp.Or(t.name.Label, "frame"), Width: width, Height: height, Format: t.format, Usage: vk.ImageUsageColorAttachment}
	if t.surface == nil || t.options.Readable {
		if picture, err = t.dev.NewTexture(options); err != nil {
			return err
		}
	}
	if t.options.Depth {
		options.Format, options.Usage = t.depth, vk.ImageUsageDepthStencilAttachment
		if depth, err = t.dev.NewTexture(options); err != nil {
			picture.Close()
			return err
		}
	}
	if t.picture != t.last {
		t.picture.release()
	}
	t.frame.Depth.release()
	for _, texture := range []*Texture{picture, depth} {
		if texture != nil {
			texture.lent = true
		}
	}
	t.picture, t.frame.Color, t.frame.Depth, t.frame.Width, t.frame.Height = picture, picture, depth, width, height
	return nil
}

// Format returns the format of each frame's Color, which never changes.
func (t *Target) Format() vk.Format { return t.format }

// DepthFormat returns the format of each frame's Depth, or vk.FormatUndefined.
func (t *Target) DepthFormat() vk.Format { return t.depth }

// Begin waits until there is room for another frame in flight, and starts it.
// A frame that was not submitted is dropped. After any error, such as
// [ErrMinimized], Begin may be called again. If the error keeps matching
// vk.ErrorSurfaceLostKHR, close the target and make a new one.
func (t *Target) Begin(ctx context.Context) (*Frame, error) {
	if t.dev == nil {
		return nil, diag.Unmade("target")
	}
	if t.closed {
		return nil, t.name.Errorf("it is closed").Because(ErrClosed)
	}
	r := t.frame.Recorder
	r.Discard()
	if err := t.inFlight[t.next].Wait(ctx); err != nil {
		return nil, err
	}
	if err := t.dev.state.Enter(); err != nil {
		return nil, err
	}
	defer t.dev.state.Leave()
	if t.surface != nil {
		if err := t.acquire(ctx); err != nil {
			return nil, err
		}
	}
	r.inFrame = true
	if t.surface != nil {
		t.prepareImage()
	}
	return &t.frame, nil
}

func (t *Target) submit() (s Submission, err error) {
	if t.surface != nil {
		s, err = t.submitAndPresent()
	} else {
		s, err = t.frame.send()
	}
	if s != (Submission{}) {
		t.inFlight[t.next], t.next = s, (t.next+1)%len(t.inFlight)
		if t.last != t.picture {
			t.last.release()
			t.last = t.picture
		}
	}
	return s, err
}

// Image waits for the last frame that was submitted, and returns its pixels. They must have 8 bits a channel.
func (t *Target) Image(ctx context.Context) (*image.NRGBA, error) {
	if t.closed {
		return nil, t.name.Errorf("it is closed").Because(ErrClosed)
	}
	picture := cmp.Or(t.last, t.picture)
	if picture == nil {
		return nil, t.name.Errorf("it has no frame to read").Remedy("set TargetOptions.Readable, and submit a frame")
	}
	if err := t.checkPicture(); err != nil {
		return nil, err
	}
	return picture.Image(ctx)
}

// Close gives up the target. For a window it waits for the work that has been submitted.
func (t *Target) Close() error {
	if t == nil || t.dev == nil || t.closed {
		return nil
	}
	t.closed, t.frame.closed = true, true
	t.frame.Discard()
	if t.surface != nil {
		t.closeSurface()
	}
	t.picture.release()
	t.last.release()
	t.frame.Depth.release()
	return nil
}
