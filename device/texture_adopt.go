package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/vk"
)

// AdoptTextureOptions describes an image that was made through vk on this device, with
// optimal tiling, and is bound to its memory. Scoria cannot tell whether the description is true.
type AdoptTextureOptions struct {
	Label  string
	Handle vk.Image

	// These are as in TextureOptions, except that Usage allows copies only if it says so.
	Kind          TextureKind
	Width, Height int
	Layers        int
	MipLevels     int
	Samples       vk.SampleCountFlags
	Format        vk.Format
	Usage         vk.ImageUsageFlags
	ViewFormats   []vk.Format
	// Flags are those that it was made with. Views of a 3D image's slices need vk.ImageCreate2DArrayCompatible.
	Flags vk.ImageCreateFlags

	// Layout is the one that all of it is in, after the work that has been submitted. The next submission moves it
	// to [Texture.Layout] with its contents, where it stays. The zero value, undefined, keeps no contents.
	Layout vk.ImageLayout
	// Release is as in [AdoptBufferOptions]. It is not called until the texture's views are closed too.
	Release func()
}

// AdoptTexture wraps an image that was made elsewhere. Scoria makes and destroys views of it, and never destroys
// the image. An image has one Texture at a time: adopt it again only after Release.
func (d *Device) AdoptTexture(o AdoptTextureOptions) (*Texture, error) {
	c, name := &d.state, diag.Name{Kind: "texture", Label: o.Label}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	if o.Handle == 0 {
		return nil, name.Errorf("its Handle is null").Remedy("pass an image, or use NewTexture")
	}
	t, _, err := d.planImage(name, TextureOptions{
		Kind: o.Kind, Width: o.Width, Height: o.Height, Layers: o.Layers, MipLevels: o.MipLevels, Samples: o.Samples,
		Format: o.Format, Usage: cmp.Or(o.Usage, vk.ImageUsageSampled), ViewFormats: o.ViewFormats,
	}, o.Flags)
	if err == nil {
		err = t.checkLayout(name, o.Layout)
	}
	if err != nil {
		return nil, err
	}
	var release func() // It is set while we have a reference, so before the image can be destroyed.
	t.res.Image, t.image = o.Handle, new(life.Object)
	c.Track(t.image, name, func() {
		if release != nil {
			c.CallLaterLocked(release)
		}
	})
	defer t.image.Close()
	err = t.createViews(name)
	if err == nil && o.Layout != t.res.Layout {
		// Its memory is not ours, so it counts as the least that is new.
		err = d.uploadToTexture(memory.Upload{Target: &t.res, New: 1, Initial: o.Layout}, nil)
	}
	if err != nil {
		t.Close()
		return nil, c.Fail(name, err)
	}
	release = o.Release
	return t, nil
}

// layoutUsages has, for each layout that needs one, the usages of which an image must have one.
var layoutUsages = map[vk.ImageLayout]struct {
	usage vk.ImageUsageFlags
	rule  string
}{
	vk.ImageLayoutColorAttachmentOptimal: {
		vk.ImageUsageColorAttachment, "VUID-VkImageMemoryBarrier2-oldLayout-01208",
	},
	vk.ImageLayoutDepthStencilAttachmentOptimal: {
		vk.ImageUsageDepthStencilAttachment, "VUID-VkImageMemoryBarrier2-oldLayout-01209",
	},
	vk.ImageLayoutDepthStencilReadOnlyOptimal: {
		vk.ImageUsageDepthStencilAttachment, "VUID-VkImageMemoryBarrier2-oldLayout-01210",
	},
	vk.ImageLayoutShaderReadOnlyOptimal: {
		vk.ImageUsageSampled | vk.ImageUsageInputAttachment, "VUID-VkImageMemoryBarrier2-oldLayout-01211",
	},
	vk.ImageLayoutTransferSrcOptimal: {vk.ImageUsageTransferSrc, "VUID-VkImageMemoryBarrier2-oldLayout-01212"},
	vk.ImageLayoutTransferDstOptimal: {vk.ImageUsageTransferDst, "VUID-VkImageMemoryBarrier2-oldLayout-01213"},
}

func (t *Texture) checkLayout(name diag.Name, layout vk.ImageLayout) error {
	if needs, ok := layoutUsages[layout]; ok && t.usage&needs.usage == 0 {
		return name.Errorf("it cannot be in %v without %v", layout, needs.usage).
			Remedy("give the layout that it is in, and all the usage that it was made with").
			Rule(needs.rule)
	}
	return nil
}
