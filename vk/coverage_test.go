package vk

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCommandCounts(t *testing.T) {
	methods := map[string]bool{}
	for _, h := range []any{&Loader{}, Instance{}, PhysicalDevice{}, Device{}, Queue{}, CommandBuffer{}, ExternalComputeQueueNV{}} {
		for m := range reflect.TypeOf(h).Methods() {
			methods["vk"+m.Name] = true
		}
	}
	surfaces := []string{
		KHRXlibSurfaceExtensionName, KHRXcbSurfaceExtensionName, KHRWaylandSurfaceExtensionName,
		KHRWin32SurfaceExtensionName, EXTMetalSurfaceExtensionName, KHRAndroidSurfaceExtensionName,
	}
	core, portable, platform := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range entries {
		assert.True(t, methods[e.name], e.name)
		switch {
		case e.extension == "":
			core[e.name], portable[e.name] = true, true
		case slices.Contains(surfaces, e.extension):
			platform[e.name] = true
		default:
			portable[e.name] = true
		}
	}
	const procAddrs = 2 // vkGetInstanceProcAddr and vkGetDeviceProcAddr are the ProcAddr methods
	assert.Equal(t, 234, len(core)+procAddrs)
	assert.Equal(t, 759, len(portable)+procAddrs)
	assert.Equal(t, 10, len(platform))
}

func TestPromotedNamesAreAliases(t *testing.T) {
	assert.IsType(t, DescriptorSetLayoutBindingFlagsCreateInfo{}, DescriptorSetLayoutBindingFlagsCreateInfoEXT{})
	assert.Equal(t, DescriptorBindingPartiallyBound, DescriptorBindingPartiallyBoundEXT)
}

func TestDocCommentsGiveTheCNameAndALink(t *testing.T) {
	docs := map[string]string{}
	files, err := filepath.Glob("*.go")
	require.NoError(t, err)
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			switch d := decl.(type) {
			case *ast.FuncDecl:
				if d.Recv != nil {
					docs["vk"+d.Name.Name] = d.Doc.Text()
				}
			case *ast.GenDecl:
				// Chains are interfaces of our own, with no page to link to.
				if s, ok := d.Specs[0].(*ast.TypeSpec); ok && ast.IsGenerated(file) && s.Name.IsExported() && name != "zchains.go" {
					docs["Vk"+s.Name.Name] = d.Doc.Text()
				}
			}
		}
	}
	var names []string
	for _, e := range entries {
		names = append(names, e.name)
	}
	for name := range docs {
		if strings.HasPrefix(name, "Vk") {
			names = append(names, name)
		}
	}
	require.Greater(t, len(names), 2500)
	for _, name := range names {
		// An alias links to its Go original, which links to the page.
		assert.True(t, strings.Contains(docs[name], " "+name+", another name for [") ||
			strings.Contains(docs[name], " "+name) && strings.Contains(docs[name], "/refpages/source/"+name+".html"), "%s: %q", name, docs[name])
	}
}
