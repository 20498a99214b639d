package main

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

// With two frames in flight, the first pick is back by the third.
const width, height, frames = 400, 300, 3

var lastView = cameraView((frames-1)/60.0, width, height)

func pixelOf(at vec3) image.Point {
	clip := lastView.ToClip.times(mat4{{at[0], at[1], at[2], 1}})[0]
	return image.Pt(int((clip[0]/clip[3]+1)/2*width), int((clip[1]/clip[3]+1)/2*height))
}

// shown tone-maps light, and encodes it as sRGB.
func shown(light vec3) (c [3]float64) {
	for i := range c {
		c[i] = 255 * (1.055*math.Pow(1-math.Exp(-1.5*float64(light[i])), 1/2.4) - 0.055)
	}
	return c
}

// groundLight is what leaves the plaza, which is too near for haze, under the sky and so much of the sun.
func groundLight(sunlit float32) (light vec3) {
	sun, sky := vec3{2.3, 1.75, 1.2}.scaled(sunlit*toSun[1]), vec3{0.2, 0.27, 0.42}
	for i, stored := range []uint8{groundColor.R, groundColor.G, groundColor.B} {
		light[i] = float32(math.Pow((float64(stored)/255+0.055)/1.055, 2.4)) * (sun[i] + sky[i])
	}
	return light
}

var outlineLight = vec3{0.05, 1.2, 1.6}

func near(c color.NRGBA, light vec3) bool {
	want := shown(light)
	return max(math.Abs(float64(c.R)-want[0]), math.Abs(float64(c.G)-want[1]), math.Abs(float64(c.B)-want[2])) <= 2
}

func TestLitShadowedAndOutlinedPixels(t *testing.T) {
	toEye := lastView.Eye.plus(heroCenter.scaled(-1))
	distance := float32(math.Sqrt(float64(toEye.dot(toEye))))
	// The line of sight touches a ball of radius r at this far from its middle, in the plane through that.
	rim := func(r float32) float32 { return r * distance / float32(math.Sqrt(float64(distance*distance-r*r))) }
	left := toEye.cross(vec3{0, 1, 0}).normalized()
	outlined := pixelOf(heroCenter.plus(left.scaled(rim(heroRadius + outlineWidth*distance/2))))
	lit := pixelOf(vec3{-2, 0, 2.5})
	shadowed := pixelOf(heroCenter.plus(toSun.scaled(-heroRadius / toSun[1])).plus(vec3{0.2, 0, 0}))

	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		render := func(args ...string) (*image.NRGBA, exampletest.Result) {
			size := fmt.Sprintf("%dx%d", width, height)
			args = append(args, "-device", info.Name, "-size", size, "-frames", fmt.Sprint(frames))
			return exampletest.Build(t, ".").Render(t, args...)
		}
		frame, result := render()
		exampletest.Keep(t, "scene", frame)
		for at, light := range map[image.Point]vec3{lit: groundLight(1), shadowed: groundLight(0), outlined: outlineLight} {
			got := frame.NRGBAAt(at.X, at.Y)
			assert.True(testkit.Results(t), near(got, light), "%v is %v, and should be %.0f", at, got, shown(light))
		}
		assert.False(testkit.Results(t), near(frame.NRGBAAt(width/2, height/2), outlineLight), "the stencil spares the ball")
		assert.Contains(testkit.Results(t), result.Stdout, "object 1 is picked")
		assert.Regexp(t, `cull [\d.]+ ms, shadow [\d.]+ ms, light [\d.]+ ms, pick [\d.]+ ms, tonemap [\d.]+ ms`, result.Stdout)
		assert.NotContains(testkit.Results(t), result.Stdout, "light 0.00 ms")

		frame, result = render("-cursor", fmt.Sprintf("%d,%d", lit.X, lit.Y))
		assert.Contains(testkit.Results(t), result.Stdout, "object 0 is picked")
		assert.False(testkit.Results(t), near(frame.NRGBAAt(outlined.X, outlined.Y), outlineLight))
	})
}

func TestItNeverLeavesTheCheckedAPI(t *testing.T) {
	for _, file := range testkit.Must(filepath.Glob("*.go"))(t) {
		if file != "main_test.go" {
			assert.NotRegexp(t, `\.Raw\(|Handle\(\)|"unsafe"`, string(testkit.Must(os.ReadFile(file))(t)), file)
		}
	}
}
