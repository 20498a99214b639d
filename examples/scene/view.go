package main

import (
	"image"
	"math"
)

// view is a point of view.
type view struct {
	ToClip mat4
	Eye    vec3
}

var toSun = vec3{-0.66, 0.52, 0.3}.normalized()

func sunView() view {
	const reach = 32
	toClip := orthographic(reach, 4*reach).times(lookAt(toSun.scaled(2*reach), vec3{}))
	return view{ToClip: toClip}
}

// cameraView goes slowly round the middle of the world.
func cameraView(seconds float64, width, height int) view {
	sin, cos := math.Sincos(seconds / 12)
	eye := vec3{15 * float32(sin), 8.5, 15 * float32(cos)}
	toClip := perspective(math.Pi/4, float32(width)/float32(height), 0.5, 200).times(lookAt(eye, heroCenter))
	return view{ToClip: toClip, Eye: eye}
}

// narrowed returns the view that one pixel of this one fills.
func (v view) narrowed(pixel image.Point, width, height int) view {
	w, h := float32(width), float32(height)
	zoom := mat4{{w, 0, 0, 0}, {0, h, 0, 0}, {0, 0, 1, 0}, {w - 2*float32(pixel.X) - 1, h - 2*float32(pixel.Y) - 1, 0, 1}}
	v.ToClip = zoom.times(v.ToClip)
	return v
}
