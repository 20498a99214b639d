package shaders_test

import (
	_ "embed"
	"fmt"
	"log"

	"github.com/scoria-vk/scoria/shaders"
)

//go:embed testdata/example.comp.spv
var exampleCode []byte

func Example() {
	module, err := shaders.Load(exampleCode)
	if err != nil {
		log.Fatal(err)
	}
	entry := module.EntryPoints()[0]
	fmt.Println(entry.Name, entry.Stage, entry.WorkgroupSize)
	for _, r := range entry.Resources() {
		fmt.Println(r.Set, r.Binding, r.Name, r.Type, r.Count)
	}
	// Output:
	// main VK_SHADER_STAGE_COMPUTE_BIT [64 1 1]
	// 0 0 Sums VK_DESCRIPTOR_TYPE_STORAGE_BUFFER 1
	// 0 1 pictures VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER 2
}

// Constant 0 is the length of the array at binding 1.
func ExampleModule_Specialize() {
	module, err := shaders.MustLoad(exampleCode).Specialize(shaders.Set(0, 8))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(module.Resources()[1].Count)
	// Output: 8
}
