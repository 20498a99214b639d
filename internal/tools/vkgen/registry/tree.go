package registry

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// schema lists every element that we know, by path, with its attributes. A new
// one may change what a declaration means, so it stops the generator.
var schema = map[string]string{
	"tags":                   "",
	"tags/tag":               "name author contact",
	"types":                  "",
	"types/type":             "alias allowduplicate api bitvalues category name objtypeenum parent requiredlimittype requires returnedonly structextends",
	"types/type/name":        "",
	"types/type/type":        "",
	"types/type/member":      "altlen api deprecated externsync featurelink flagsextend flagsextendmember len limittype noautovalidity objecttype optional selection selector values",
	"types/type/member/type": "",
	"types/type/member/name": "alias",
	"types/type/member/enum": "",
	"types/type/proto":       "",
	"types/type/proto/type":  "",
	"types/type/proto/name":  "",

	"enums":      "bitwidth name type",
	"enums/enum": "alias api bitpos deprecated name type value",

	"commands":                    "",
	"commands/command":            "alias allownoqueues api cmdbufferlevel conditionalrendering errorcodes export name queues renderpass successcodes tasks videocoding",
	"commands/command/proto":      "",
	"commands/command/proto/type": "",
	"commands/command/proto/name": "",
	"commands/command/param":      "altlen api externsync len noautovalidity objecttype optional stride validstructs",
	"commands/command/param/type": "",
	"commands/command/param/name": "",

	"feature":                 "api apitype depends name number",
	"feature/require":         "api depends",
	"feature/require/type":    "name",
	"feature/require/command": "name",
	"feature/require/enum":    "alias api bitpos deprecated dir extends extnumber name offset value",

	"extensions":                           "",
	"extensions/extension":                 "author contact depends deprecatedby name nofeatures number obsoletedby platform promotedto provisional ratified sortorder specialuse supported type",
	"extensions/extension/require":         "api depends",
	"extensions/extension/require/type":    "name",
	"extensions/extension/require/command": "name",
	"extensions/extension/require/enum":    "alias api bitpos deprecated dir extends extnumber name offset protect value",
	"extensions/extension/remove":          "",

	"spirvextensions":                          "",
	"spirvextensions/spirvextension":           "name",
	"spirvextensions/spirvextension/enable":    "extension version",
	"spirvcapabilities":                        "",
	"spirvcapabilities/spirvcapability":        "name",
	"spirvcapabilities/spirvcapability/enable": "alias extension feature member property requires struct value version",
}

// irrelevant lists the elements that have no bearing on a binding.
var irrelevant = []string{
	"platforms", "formats", "sync", "videocodecs",
	"types/type/param", "enums/unused", "commands/command/implicitexternsyncparams",
	"feature/deprecate", "feature/require/feature",
	"extensions/extension/deprecate", "extensions/extension/require/feature", "extensions/extension/remove/feature",
}

type node struct {
	tag      string
	attr     map[string]string
	children []*node
	text     string // with that of the children, less comments
}

func readTree(r io.Reader) (*node, error) {
	d := xml.NewDecoder(r)
	for {
		token, err := d.Token()
		if err != nil {
			return nil, err
		}
		if start, ok := token.(xml.StartElement); ok {
			if start.Name.Local != "registry" {
				return nil, errors.New("the root element is not <registry>")
			}
			root := &node{}
			return root, root.read(d, "")
		}
	}
}

func (n *node) read(d *xml.Decoder, prefix string) error {
	var text strings.Builder
	for {
		token, err := d.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			n.text = text.String()
			return nil
		case xml.StartElement:
			child, err := readElement(d, token, prefix+token.Name.Local)
			if err != nil {
				return err
			}
			if child != nil {
				n.children = append(n.children, child)
				text.WriteString(child.text)
			}
		}
	}
}

// readElement returns nil for an element that is irrelevant or of another API.
func readElement(d *xml.Decoder, start xml.StartElement, path string) (*node, error) {
	n := &node{tag: start.Name.Local, attr: map[string]string{}}
	for _, a := range start.Attr {
		n.attr[a.Name.Local] = a.Value
	}
	if n.tag == "comment" || slices.Contains(irrelevant, path) || n.excludes("api") || n.excludes("supported") {
		return nil, d.Skip()
	}
	line, _ := d.InputPos()
	known, ok := schema[path]
	if !ok {
		return nil, fmt.Errorf("line %d: unknown element %s", line, path)
	}
	for _, a := range start.Attr {
		if name := a.Name.Local; name != "comment" && !slices.Contains(strings.Fields(known), name) {
			return nil, fmt.Errorf("line %d: unknown attribute %s of %s", line, name, path)
		}
	}
	return n, n.read(d, path+"/")
}

func (n *node) excludes(attr string) bool {
	return n.attr[attr] != "" && !slices.Contains(n.list(attr), "vulkan")
}

func (n *node) list(attr string) []string {
	if n.attr[attr] == "" {
		return nil
	}
	return strings.Split(n.attr[attr], ",")
}

// all returns the descendants at the end of a path of tags.
func (n *node) all(path ...string) []*node {
	if len(path) == 0 {
		return []*node{n}
	}
	var found []*node
	for _, c := range n.children {
		if c.tag == path[0] {
			found = append(found, c.all(path[1:]...)...)
		}
	}
	return found
}

func (n *node) textOf(path ...string) string {
	if found := n.all(path...); len(found) > 0 {
		return found[0].text
	}
	return ""
}
