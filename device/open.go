package device

import (
	"cmp"
	"fmt"
	"log/slog"
	"math/bits"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// Open makes an instance and a device. Among the devices that meet the options
// it prefers a discrete GPU, then an integrated one, then software. If none
// does, the error matches [ErrNoDevice] and says what each one lacks.
//
// Where the device has them, it enables:
//
//   - the descriptor-indexing features, inline uniform blocks, push descriptors and dynamicRenderingLocalRead;
//   - the Vulkan 1.0 features, except robustBufferAccess;
//   - multiview, shaderOutputLayer, shaderOutputViewportIndex, drawIndirectCount and hostQueryReset;
//   - samplerFilterMinmax and samplerMirrorClampToEdge;
//   - many features that only widen the SPIR-V that it accepts, such as shaderFloat16 and scalarBlockLayout.
//
// [Options.Optional] asks for more, and [Device.Enabled] says what is on.
func Open(options Options) (*Device, error) {
	name := diag.Name{Kind: "device", Label: options.Label}
	if both := options.Require & options.Disable; both != 0 {
		return nil, name.Errorf("both Require and Disable list %v", both).
			Remedy("take it out of one").
			Because(ErrNoDevice)
	}
	if err := checkOptional(name, options.Optional); err != nil {
		return nil, err
	}
	in, err := newInstance(name, &options)
	if err != nil {
		return nil, err
	}
	d, err := in.open(name, &options)
	if err != nil {
		in.destroy()
		return nil, err
	}
	return d, nil
}

func (in *instance) open(name diag.Name, o *Options) (*Device, error) {
	p, err := in.choose(name, o)
	if err != nil {
		return nil, err
	}
	handle, err := p.handle.CreateDevice(&p.info)
	if err != nil {
		return nil, name.Wrap(fmt.Errorf("opening %s: %w", p.Name, err))
	}
	d := &Device{
		state: life.Device{
			Name: name, Caps: p.caps(&p.info), VK: handle, Family: p.family, DebugNames: in.debugUtils,
		},
		adapter:  p.adapter,
		instance: in.Instance, owned: in,
		queue:   handle.GetDeviceQueue(p.family, 0),
		present: handle.GetDeviceQueue(p.present, 0), presentFamily: p.present,
	}
	d.state.UnknownSPIRV = o.AllowUnknownSPIRV
	if err := d.start(o.PipelineCache, o.logger()); err != nil {
		handle.DestroyDevice()
		return nil, err
	}
	if o.CheckShaders {
		if err := d.checkShaders(cmp.Or(o.Logger, slog.Default())); err != nil {
			d.owned = nil // The caller destroys the instance.
			d.Close()
			handle.DestroyDevice()
			return nil, err
		}
	}
	o.logger().Debug("opened a device", "name", p.Name, "driver", p.Driver, "version", p.version)
	return d, nil
}

func (in *instance) choose(name diag.Name, o *Options) (*plan, error) {
	adapters, err := in.adapters(name)
	if err != nil {
		return nil, err
	}
	var surface vk.SurfaceKHR
	if o.Window != nil {
		surface, err = o.Window.CreateSurface(in.Instance)
		if err != nil {
			return nil, name.Wrap(err)
		}
		defer in.DestroySurfaceKHR(surface)
	}
	slices.SortStableFunc(adapters, func(a, b *adapter) int { return compareDevices(&a.Info, &b.Info) })
	var refused []*plan
	var otherNames []*adapter
	for _, a := range adapters {
		if !strings.Contains(strings.ToLower(a.Name), strings.ToLower(o.Name)) {
			otherNames = append(otherNames, a)
			continue
		}
		p, err := newPlan(a, o, surface)
		if err != nil {
			return nil, name.Wrap(err)
		}
		if len(p.lacks) == 0 {
			return p, nil
		}
		refused = append(refused, p)
	}
	if len(refused) == 0 {
		return nil, noSuchName(name, o.Name, adapters)
	}
	suitable := slices.DeleteFunc(otherNames, func(a *adapter) bool {
		p, err := newPlan(a, o, surface)
		return err != nil || len(p.lacks) > 0
	})
	return nil, noneSuitable(name, refused, suitable)
}

// compareDevices orders the better device first.
func compareDevices(a, b *Info) int {
	worstFirst := []vk.PhysicalDeviceType{
		vk.PhysicalDeviceTypeCPU,
		vk.PhysicalDeviceTypeVirtualGPU,
		vk.PhysicalDeviceTypeIntegratedGPU,
		vk.PhysicalDeviceTypeDiscreteGPU,
	}
	return cmp.Or(
		slices.Index(worstFirst, b.Type)-slices.Index(worstFirst, a.Type),
		bits.OnesCount32(uint32(b.Features))-bits.OnesCount32(uint32(a.Features)),
	)
}
