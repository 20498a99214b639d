package main

import "math"

type vec3 [3]float32

func (a vec3) plus(b vec3) vec3 { return vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

func (a vec3) scaled(s float32) vec3 { return vec3{a[0] * s, a[1] * s, a[2] * s} }

func (a vec3) dot(b vec3) float32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (a vec3) cross(b vec3) vec3 {
	return vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a vec3) normalized() vec3 { return a.scaled(1 / float32(math.Sqrt(float64(a.dot(a))))) }

func sincos(angle float64) (sin, cos float32) {
	s, c := math.Sincos(angle)
	return float32(s), float32(c)
}

// mat4 is four columns, as in GLSL.
type mat4 [4][4]float32

func (a mat4) times(b mat4) (product mat4) {
	for column := range 4 {
		for row := range 4 {
			for i := range 4 {
				product[column][row] += a[i][row] * b[column][i]
			}
		}
	}
	return product
}

// lookAt has x to the right, y down and z ahead, as Vulkan's clip space does. The world's y is up.
func lookAt(eye, target vec3) mat4 {
	ahead := target.plus(eye.scaled(-1)).normalized()
	right := ahead.cross(vec3{0, 1, 0}).normalized()
	down := ahead.cross(right)
	return mat4{
		{right[0], down[0], ahead[0], 0},
		{right[1], down[1], ahead[1], 0},
		{right[2], down[2], ahead[2], 0},
		{-right.dot(eye), -down.dot(eye), -ahead.dot(eye), 1},
	}
}

// perspective gives depths from 0 at near to 1 at far.
func perspective(verticalAngle float64, aspect, near, far float32) mat4 {
	zoom := float32(1 / math.Tan(verticalAngle/2))
	return mat4{{zoom / aspect, 0, 0, 0}, {0, zoom, 0, 0}, {0, 0, far / (far - near), 1}, {0, 0, near * far / (near - far), 0}}
}

func orthographic(halfWidth, far float32) mat4 {
	return mat4{{1 / halfWidth, 0, 0, 0}, {0, 1 / halfWidth, 0, 0}, {0, 0, 1 / far, 0}, {0, 0, 0, 1}}
}
