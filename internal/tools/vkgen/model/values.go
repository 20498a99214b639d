package model

import (
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

// values classifies the members of a struct or the parameters of a command.
func (b *builder) values(owner string, decls []registry.Decl, goName func(string) string) []*Value {
	decls = slices.Clone(decls)
	var values []*Value
	for i := range decls {
		d := &decls[i]
		key := owner + "." + d.Name
		if length := lengths[key]; length != "" {
			d.Len = []string{length}
		}
		if markers[d.Name] {
			d.Type, d.Pointers = "uint64_t", 0
		}
		v := &Value{
			Named:      Named{d.Name, goName(d.Name)},
			Optional:   d.Optional || d.NoAutoValidity && d.Len != nil,
			Mutable:    d.Pointers > 0 && !d.Const && !readOnly[key],
			Align:      alignments[key],
			Bits:       d.Bits,
			CustomType: customTypes[key],
			CopiedBack: copiedBack[key],
		}
		for _, dim := range d.Dims {
			v.Dims = append(v.Dims, b.integer(dim))
		}
		v.Shape = b.shape(key, *d)
		switch {
		case versions[d.Name] || versions[key]:
			v.Type = scalar(d.Type, "Version", "uint32")
		case v.Shape == Hidden && d.Pointers > 0:
		case !slices.Contains([]Shape{Next, Custom, OneOf, Opaque, OpaqueSlice}, v.Shape):
			v.Type = b.typ(d.Type)
		}
		// pGeometries and ppGeometries are two ways to give one array.
		if slices.ContainsFunc(values, func(o *Value) bool { return o.Name == v.Name }) {
			v.Name += "ByPointer"
		}
		values = append(values, v)
	}
	for i, v := range values {
		b.relate(owner, v, decls[i], values)
	}
	return values
}

func (b *builder) shape(key string, d registry.Decl) Shape {
	length := strings.Join(d.Len, ",")
	counted := length != "" && length != "1" && length != "null-terminated"
	switch {
	case d.Name == "sType":
		return SType
	case d.Name == "pNext":
		return Next
	case hidden[key] || d.Type == "VkAllocationCallbacks":
		return Hidden
	case customTypes[key] != "":
		return Custom
	case choices[key].name != "":
		return OneOf
	case d.Type == "PFN_vkGetInstanceProcAddrLUNARG":
		return Opaque
	case d.Pointers == 0 && d.Type == "char" && len(d.Dims) == 1 && !counted:
		return FixedString
	case d.Pointers == 0 && len(d.Dims) == 1 && counted:
		return FixedSlice
	case d.Pointers == 0 && length == "":
		return Direct
	case d.Dims != nil:
	case d.Pointers == 1 && d.Type == "char" && length == "null-terminated":
		return String
	case d.Pointers == 1 && counted && len(d.Len) == 1:
		return Slice
	case d.Pointers == 1 && length == "" && (d.Type == "void" || foreign[d.Type]):
		return Opaque
	case d.Pointers == 1 && (length == "" || length == "1"):
		return Pointer
	case d.Pointers != 2:
	case d.Type == "void" && !d.Const && length == "":
		return Opaque
	case !d.Const:
	case d.Type == "void" && counted && len(d.Len) == 1:
		return OpaqueSlice
	case d.Type == "char" && strings.HasSuffix(length, ",null-terminated"):
		return Strings
	case strings.HasSuffix(length, ",1"):
		return PointerSlice
	case counted && innerLengths[d.Name] != "":
		return SliceSlice
	}
	b.fail("%s: no rule for this shape of declaration", key)
	return Opaque
}

func find(values []*Value, cName string) *Value {
	for _, v := range values {
		if v.CName == cName {
			return v
		}
	}
	return nil
}
