package vkproof_test

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// node is a line of vulkaninfo's text, with the lines that are indented under it.
// Its JSON would be easier, but Debian 12's build does not finish writing it.
type node struct {
	name, value string
	children    []*node
}

func (n *node) child(name string) *node {
	for _, c := range n.children {
		if c.name == name {
			return c
		}
	}
	return &node{}
}

// reports returns a node for each device, whose children are its structs.
func reports(t *testing.T) (devices []*node) {
	t.Helper()
	command := testkit.Command(t.Context(), "vulkaninfo")
	// With a display it would open windows.
	command.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "DISPLAY=") || strings.HasPrefix(v, "WAYLAND_DISPLAY=")
	})
	text, err := command.Output()
	require.NoError(t, err, "vulkaninfo comes with the package vulkan-tools")
	for _, section := range regexp.MustCompile(`(?m)^GPU\d+:\s*$`).Split(string(text), -1)[1:] {
		path := []*node{{}}
		for line := range strings.Lines(section) {
			if strings.Trim(line, "-= \t\r\n") == "" {
				continue
			}
			depth := min(len(line)-len(strings.TrimLeft(line, "\t")), len(path)-1)
			n := &node{name: line}
			if i := strings.IndexAny(line, ":="); i >= 0 {
				n.name, n.value = line[:i], strings.TrimSpace(line[i+1:])
			}
			n.name = strings.TrimSpace(n.name)
			path[depth].children = append(path[depth].children, n)
			path = append(path[:depth+1], n)
		}
		devices = append(devices, path[0])
	}
	return devices
}

// letters drops what differs between C's spelling of a name and Go's.
func letters(name string) string {
	return strings.ToLower(strings.ReplaceAll(decoration.ReplaceAllString(name, ""), "_", ""))
}

var decoration = regexp.MustCompile(`^Vk|^VK_|(_BIT)?_?(KHR|EXT)?$`)

// comparison checks Go values against the text, and counts them.
type comparison struct {
	t      *testing.T
	values int
}

func (c *comparison) fields(where string, n *node, v reflect.Value) {
	for _, member := range n.children {
		field := v.FieldByNameFunc(func(name string) bool { return strings.EqualFold(name, member.name) })
		if assert.True(c.t, field.IsValid(), "%s has no %s", where, member.name) {
			c.value(where+"."+member.name, member, field)
		}
	}
}

func (c *comparison) value(where string, n *node, v reflect.Value) {
	c.values++
	number := n.value
	if _, inner, ok := strings.Cut(number, "("); ok { // a version, as in "1.3.0 (4206592)"
		number = strings.TrimSuffix(inner, ")")
	}
	unsigned, notUnsigned := strconv.ParseUint(number, 0, 64)
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		c.fields(where, n, v)
	case kind == reflect.Array && v.Type().Elem().Kind() == reflect.Uint8:
		assert.Equal(c.t, strings.ReplaceAll(n.value, "-", ""), fmt.Sprintf("%x", v.Interface()), where)
	case kind == reflect.Array:
		require.Len(c.t, n.children, v.Len(), where)
		for i, element := range n.children {
			c.value(where, &node{value: element.name}, v.Index(i))
		}
	case kind == reflect.Float32:
		want := testkit.Must(strconv.ParseFloat(number, 64))(c.t)
		assert.InDelta(c.t, want, v.Float(), 1e-5*math.Abs(want), where)
	case v.CanUint() && notUnsigned == nil:
		assert.Equal(c.t, unsigned, v.Uint(), where)
	case v.CanUint(): // flags, one to a line
		var want, got []string
		for _, flag := range n.children {
			if flag.name != "None" {
				want = append(want, letters(flag.name))
			}
		}
		// vulkaninfo leaves out the bits that are newer than it is.
		for bit := range v.Type().Bits() {
			if flag := v.Uint() & (1 << bit); flag != 0 {
				got = append(got, letters(fmt.Sprint(reflect.ValueOf(flag).Convert(v.Type()))))
			}
		}
		assert.Subset(c.t, got, want, where)
		assert.Equal(c.t, len(want) == 0, len(got) == 0, where)
	case strings.HasPrefix(n.value, "UNKNOWN_"): // an enum's value that is newer than vulkaninfo
		assert.Regexp(c.t, fmt.Sprintf(`\D%d$`, v.Int()), n.value, where)
	case v.CanInt() && v.Type().PkgPath() != "": // an enum
		assert.Equal(c.t, letters(n.value), letters(fmt.Sprint(v)), where)
	default:
		assert.Equal(c.t, n.value, strings.TrimSpace(fmt.Sprint(v)), where)
	}
}
