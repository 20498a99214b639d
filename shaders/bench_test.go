package shaders_test

import (
	"fmt"
	"testing"

	"github.com/scoria-vk/scoria/internal/tools/spirvbench"
	"github.com/scoria-vk/scoria/shaders"
)

// BenchmarkReflect shows that time is linear in size: compare the two ns/byte.
func BenchmarkReflect(b *testing.B) {
	for _, size := range []int{200_000, 2_000_000} {
		b.Run(fmt.Sprint(size/1000, "KB"), func(b *testing.B) {
			code, resources := spirvbench.Module(size)
			b.ReportAllocs()
			for b.Loop() {
				if used := shaders.MustLoad(code).EntryPoints()[0].Resources(); len(used) != resources {
					b.Fatalf("%d of %d resources are used", len(used), resources)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(code)), "ns/byte")
		})
	}
}
