package emit

import (
	"fmt"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
)

func join[T any](list []T, separator string, spell func(T) string) string {
	parts := make([]string, len(list))
	for i, item := range list {
		parts[i] = spell(item)
	}
	return strings.Join(parts, separator)
}

func dims(v *model.Value) string {
	return join(v.Dims, "", func(n int) string { return fmt.Sprintf("[%d]", n) })
}

// goType is the type that Go programs see.
func goType(v *model.Value) string {
	switch v.Shape {
	case model.String, model.FixedString:
		return "string"
	case model.Strings:
		return "[]string"
	case model.Pointer:
		return "*" + v.Type.Name
	case model.Slice, model.FixedSlice:
		return "[]" + v.Type.Name
	case model.PointerSlice:
		return "[]*" + v.Type.Name
	case model.SliceSlice:
		return "[][]" + v.Type.Name
	case model.Opaque:
		return "unsafe.Pointer"
	case model.OpaqueSlice:
		return "[]unsafe.Pointer"
	case model.OneOf:
		return v.Choice.Name
	case model.Custom:
		return v.CustomType
	}
	return dims(v) + v.Type.Name
}

// mirror is the Go type that has the C layout of t.
func mirror(t *model.Type) string {
	switch {
	case t.Plain:
		return t.Name
	case t.Kind == model.Bool:
		return "uint32"
	case t.Kind == model.Dispatchable:
		return "cptr"
	}
	return "c" + t.Name
}

// mirrorType is the type of a member in its struct's mirror.
func mirrorType(v *model.Value) string {
	switch {
	case v.Inline():
		return dims(v) + mirror(v.Type)
	case v.Shape == model.Opaque:
		return "unsafe.Pointer"
	}
	return "cptr"
}

func mirrorField(v *model.Value) string { return names.Private(v.CName) }

func addressOf(expression string) string {
	if pointer, ok := strings.CutPrefix(expression, "*"); ok {
		return pointer
	}
	return "&" + expression
}

func composite(t *model.Type) bool { return t.Kind == model.Struct || t.Kind == model.Union }

// converted reports whether t is a struct or union that crosses to C in a mirror.
func converted(t *model.Type) bool { return composite(t) && !t.Plain && (t.Input || t.Output) }

func zero(t *model.Type) string {
	switch {
	case t.Kind == model.Bool:
		return "false"
	case composite(t) || t.Kind == model.Dispatchable:
		return t.Name + "{}"
	}
	return "0"
}
