package vk

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The generator lists every struct, union and constant in these forms.
type (
	layout struct {
		names   string // in C, with the aliases
		pointer any    // to the Go type that C is given
		members []member
	}
	member struct {
		name    string // in C
		field   string // of a struct: its name in Go
		setBits string // of a bit-field: the method that sets it
		overlay any    // of a union: a pointer to the type that it is stored as
	}
	value struct {
		name  string
		value any
	}
)

// grown gives the first member that a struct gained after Debian 12's header, 1.3.239.
var grown = map[string]string{
	"VkDeviceFaultVendorBinaryHeaderVersionOneEXT":         "engineVersion",
	"VkPhysicalDeviceClusterCullingShaderPropertiesHUAWEI": "indirectBufferOffsetAlignment",
}

// declaredMembers returns the names of the members of each struct and union in the header.
func declaredMembers(t *testing.T) map[string][]string {
	declared := map[string][]string{}
	memberName := regexp.MustCompile(`(\w+)(?:\[\w+\])*(?::\d+)?;`)
	for _, d := range regexp.MustCompile(`typedef (?:struct|union) (Vk\w+) \{([^}]*)\}`).FindAllStringSubmatch(headerText(t), -1) {
		for _, m := range memberName.FindAllStringSubmatch(d[2], -1) {
			declared[d[1]] = append(declared[d[1]], m[1])
		}
	}
	return declared
}

func compareLayouts(t *testing.T, layouts []layout) {
	declared := declaredMembers(t)
	var claims []claim
	types, members := 0, 0
	for _, l := range layouts {
		for name := range strings.FieldsSeq(l.names) {
			if declared[name] == nil {
				continue
			}
			typ, shared := reflect.TypeOf(l.pointer).Elem(), l.members
			if first := grown[name]; first != "" && !slices.Contains(declared[name], first) {
				n := slices.IndexFunc(shared, func(m member) bool { return m.name == first })
				require.Positive(t, n, name)
				shared = shared[:n]
			} else {
				claims = append(claims, claim{"size of " + name, fmt.Sprint(typ.Size()), `"%zu", sizeof(` + name + ")"})
			}
			claims = append(claims, claim{"alignment of " + name, fmt.Sprint(typ.Align()), `"%zu", _Alignof(` + name + ")"})
			var compared []string
			for _, m := range shared {
				// A union may gain a member and keep its layout.
				if m.overlay == nil || slices.Contains(declared[name], m.name) {
					compared = append(compared, m.name)
					claims = append(claims, m.claim(t, name, typ))
				}
			}
			for _, m := range declared[name] {
				assert.True(t, m == "reserved" || slices.Contains(compared, m), "%s.%s was not compared", name, m)
			}
			types, members = types+1, members+len(compared)
		}
	}
	verify(t, claims)
	t.Logf("compared %d types with %d members", types, members)
	assert.GreaterOrEqual(t, types, 700)
	assert.GreaterOrEqual(t, members, 4000)
}

func (m member) claim(t *testing.T, owner string, typ reflect.Type) claim {
	subject := owner + "." + m.name
	if m.setBits != "" {
		// Each byte is odd and has its top bit set, so a wrong shift or width shows.
		const pattern uint32 = 0xb1d39587
		s := reflect.New(typ)
		set := s.MethodByName(m.setBits)
		set.Call([]reflect.Value{reflect.ValueOf(pattern).Convert(set.Type().In(0))})
		bytes := unsafe.Slice((*byte)(s.UnsafePointer()), typ.Size())
		return claim{"bits of " + subject, fmt.Sprintf("%x", bytes), fmt.Sprintf(`"%%s", BITS(%s, %s, %#x)`, owner, m.name, pattern)}
	}
	field, found := typ.FieldByName(m.field)
	if m.overlay != nil {
		field, found = reflect.StructField{Type: reflect.TypeOf(m.overlay).Elem()}, true
	}
	require.True(t, found, subject)
	return claim{
		"offset and size of " + subject, fmt.Sprint(field.Offset, field.Type.Size()),
		fmt.Sprintf(`"%%zu %%zu", offsetof(%s, %s), sizeof(((%[1]s *)0)->%[2]s)`, owner, m.name),
	}
}

func compareValues(t *testing.T, values []value) {
	declared := map[string]bool{}
	for _, name := range regexp.MustCompile(`\bVK_\w+`).FindAllString(headerText(t), -1) {
		declared[name] = true
	}
	var claims []claim
	for _, v := range values {
		// An extension's revision rises with the header.
		if !declared[v.name] || strings.HasSuffix(v.name, "_SPEC_VERSION") {
			continue
		}
		switch r := reflect.ValueOf(v.value); {
		case r.CanInt():
			claims = append(claims, claim{v.name, fmt.Sprint(r.Int()), `"%lld", (long long)` + v.name})
		case r.CanUint():
			claims = append(claims, claim{v.name, fmt.Sprint(r.Uint()), `"%llu", (unsigned long long)` + v.name})
		case r.CanFloat():
			claims = append(claims, claim{v.name, fmt.Sprintf("%f", r.Float()), `"%f", ` + v.name})
		default:
			claims = append(claims, claim{v.name, r.String(), `"%s", ` + v.name})
		}
	}
	verify(t, claims)
	t.Logf("compared %d values", len(claims))
	assert.GreaterOrEqual(t, len(claims), 3000)
}
