package main

import (
	"math"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

type vertex struct {
	Position, Normal vec3
	UV               [2]float32
}

var vertexBuffers = []device.VertexBuffer{{Attributes: []device.VertexAttribute{
	{Location: 0, Format: vk.FormatR32G32B32Sfloat},
	{Location: 1, Format: vk.FormatR32G32B32Sfloat, Offset: 12},
	{Location: 2, Format: vk.FormatR32G32Sfloat, Offset: 24},
}}}

// mesh is a run of indices. Its shape reaches from -1 to 1 along each axis.
type mesh struct{ FirstIndex, IndexCount uint32 }

// meshes gathers every mesh in one vertex buffer and one index buffer, so that one command can draw them all.
type meshes struct {
	vertices []vertex
	indices  []uint32
}

// addSheet adds a grid, whose u goes to the right and v down when it is seen from outside.
func (m *meshes) addSheet(columns, rows int, at func(u, v float32) (position, normal vec3)) {
	first, stride := uint32(len(m.vertices)), uint32(columns+1)
	for row := range rows + 1 {
		for column := range columns + 1 {
			u, v := float32(column)/float32(columns), float32(row)/float32(rows)
			position, normal := at(u, v)
			m.vertices = append(m.vertices, vertex{position, normal, [2]float32{u, v}})
			if i := first + uint32(row)*stride + uint32(column); row < rows && column < columns {
				m.indices = append(m.indices, i, i+stride, i+1, i+1, i+stride, i+stride+1)
			}
		}
	}
}

func (m *meshes) since(first int) mesh { return mesh{uint32(first), uint32(len(m.indices) - first)} }

// addBox leaves out the bottom, which stands on the ground.
func (m *meshes) addBox() mesh {
	first := len(m.indices)
	for _, normal := range []vec3{{1, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}, {0, 1, 0}} {
		down := vec3{0, normal[1] - 1, normal[1]}
		right := normal.cross(down)
		m.addSheet(1, 1, func(u, v float32) (vec3, vec3) {
			return normal.plus(right.scaled(2*u - 1)).plus(down.scaled(2*v - 1)), normal
		})
	}
	return m.since(first)
}

func round(u float32) vec3 {
	sin, cos := sincos(2 * math.Pi * float64(u))
	return vec3{sin, 0, cos}
}

func (m *meshes) addCylinder(sides int) mesh {
	first, up := len(m.indices), vec3{0, 1, 0}
	m.addSheet(sides, 1, func(u, v float32) (vec3, vec3) { return round(u).plus(up.scaled(1 - 2*v)), round(u) })
	m.addSheet(sides, 1, func(u, v float32) (vec3, vec3) { return round(u).scaled(v).plus(up), up })
	return m.since(first)
}

func (m *meshes) addSphere(sides int) mesh {
	first := len(m.indices)
	m.addSheet(sides, sides/2, func(u, v float32) (vec3, vec3) {
		sin, cos := sincos(math.Pi * float64(v))
		position := round(u).scaled(sin).plus(vec3{0, cos, 0})
		return position, position
	})
	return m.since(first)
}
