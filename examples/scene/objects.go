package main

import (
	"math"
	"math/rand/v2"
)

// object is Object in shaders/world.glsl and shaders/cull.comp.slang.
type object struct {
	Center   vec3
	Material uint32
	HalfSize vec3
	Turn     float32 // about the upright axis
	Mesh     mesh
	_        [2]uint32
}

// The first objects. The ground's number also means that nothing is picked.
const (
	groundObject = iota
	heroObject
	objectCount = 2500
)

const heroRadius, plazaRadius = 1.6, 6

var heroCenter = vec3{0, heroRadius, 0}

// placeObjects puts a ball in a plaza, and pillars round it as the seeds are in a sunflower.
func placeObjects(m *meshes) []object {
	box, cylinder, ball := m.addBox(), m.addCylinder(14), m.addSphere(64)
	objects := []object{
		groundObject: {Center: vec3{0, -1, 0}, HalfSize: vec3{120, 1, 120}, Mesh: box, Material: groundMaterial},
		heroObject:   {Center: heroCenter, HalfSize: vec3{1, 1, 1}.scaled(heroRadius), Mesh: ball, Material: heroMaterial},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := 0.0; len(objects) < objectCount; i++ {
		angle, radius := i*math.Pi*(3-math.Sqrt(5)), math.Sqrt(plazaRadius*plazaRadius+0.33*i)
		wave := (1 + math.Sin(3*angle+radius/2)) / 2
		height := float32(0.25 + (radius-plazaRadius)*(0.02+0.13*wave) + 0.5*random.Float64()*random.Float64())
		sin, cos := sincos(angle)
		o := object{
			Center:   vec3{sin * float32(radius), height / 2, cos * float32(radius)},
			HalfSize: vec3{0.4, height / 2, 0.4},
			Turn:     float32(math.Mod(angle, 2*math.Pi)),
			Mesh:     cylinder,
			Material: pillarMaterial(0.8*wave + 0.2*random.Float64()),
		}
		if random.IntN(3) > 0 {
			o.Mesh, o.HalfSize = box, vec3{0.33, height / 2, 0.33}
		}
		objects = append(objects, o)
	}
	return objects
}
