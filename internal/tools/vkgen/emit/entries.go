package emit

import (
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

var levels = map[model.Level]string{
	model.Global:         "globalLevel",
	model.Instance:       "instanceLevel",
	model.PhysicalDevice: "physicalDeviceLevel",
	model.Device:         "deviceLevel",
}

// entries prints what the function tables are filled from.
func (g *generator) entries() {
	g.p("const (\n_ command = iota")
	for _, c := range g.api.Commands {
		g.p("%s", commandID(c))
	}
	g.p("commandCount\n)\n\nvar commandNames = [commandCount]string{")
	for _, c := range g.api.Commands {
		g.p("%s: %q,", commandID(c), c.CName)
	}
	g.p("}\n\nvar entries = []entry{")
	for _, c := range g.api.Commands {
		for _, s := range c.Sources {
			version := "0"
			if s.Version != "" {
				version = "Version" + strings.ReplaceAll(s.Version, ".", "")
			}
			g.p("{%s, %s, %s, %q, %q},", commandID(c), levels[c.Level], version, s.Extension, s.CName)
		}
	}
	g.p("}")
}
