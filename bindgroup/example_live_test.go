package bindgroup_test

import (
	"fmt"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
)

// A level's textures are added in one call, and the one that is never removed is found.
func ExampleTable_Live() {
	dev := must(device.Open(device.Options{Require: bindgroup.TableFeatures}))
	defer dev.Close()
	table := must(bindgroup.NewTable(dev, bindgroup.TableOptions{}))

	var level []bindgroup.Resource
	for _, name := range []string{"grass", "stone", "water"} {
		texture := must(dev.NewTexture(device.TextureOptions{Label: name, Width: 1, Height: 1}))
		defer texture.Close()
		level = append(level, bindgroup.Texture(texture))
	}
	handles := must(bindgroup.AddAll[bindgroup.TextureHandle](table, level...))

	for _, handle := range handles[:2] {
		check(table.Remove(handle))
	}
	for _, entry := range must(table.Live()) {
		fmt.Println(entry.Kind, entry.Label)
	}
	// Output: texture water
}
