package main

import (
	"math"
	"math/rand/v2"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// sceneShape says how many of each thing a scene's draws share.
type sceneShape struct {
	pipelines, materials, meshes int
	// dynamic puts all materials behind one group, at dynamic offsets. Otherwise each has its own.
	dynamic bool
}

// scene is a list of draws, sorted by pipeline and material, and what they name.
type scene struct {
	pipelines []*device.Pipeline
	groups    []*bindgroup.Group
	meshes    []sceneMesh
	dynamic   bool
	handles   sceneHandles
	list      []sceneDraw
	adds      []float32 // what each draw adds to the canvas
}

type sceneMesh struct{ vertices, indices *device.Buffer }

// sceneHandles is a scene as C sees it.
type sceneHandles struct {
	layout      vk.PipelineLayout
	pipelines   []vk.Pipeline
	sets        []vk.DescriptorSet
	offsetCount int
	meshes      [][2]vk.Buffer
}

// sceneDraw is the same as scene_draw in baseline.h.
type sceneDraw struct {
	pipeline, group, mesh, offset uint32
	constants                     sceneConstants
}

type sceneConstants struct{ Transform [16]float32 }

// materialStride is the largest minUniformBufferOffsetAlignment that Vulkan allows.
const materialStride = 256

// These values are small, so that a float32 holds their sum exactly.
func materialValue(material int) float32 { return float32(1 + material%251) }

func meshValue(mesh, pipeline int) float32 { return float32(1 + mesh%241 + pipeline) }

func (r *rig) scene(shape sceneShape) *scene {
	shape.materials, shape.meshes = r.scaled(shape.materials), r.scaled(shape.meshes)
	s := &scene{dynamic: shape.dynamic}
	layout := s.makePipelines(r, shape)
	s.makeGroups(r, shape, layout)
	s.makeMeshes(r, shape)
	s.makeList(shape, r.scaled(draws))
	return s
}

// makePipelines has each pipeline read another word of a vertex, so that the sum tells them apart.
func (s *scene) makePipelines(r *rig, shape sceneShape) *bindgroup.Layout {
	options := bindgroup.ShaderOptions{Extras: []bindgroup.Extra{{Dynamic: shape.dynamic}}}
	layouts, modules := r.layouts(options, "scene.vert", "scene.frag")
	for i := range uint32(shape.pipelines) {
		pipeline := r.addingPipeline(device.GraphicsPipelineOptions{
			Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(),
			VertexBuffers: []device.VertexBuffer{{
				Stride:     4 * uint32(shape.pipelines),
				Attributes: []device.VertexAttribute{{Format: vk.FormatR32Sfloat, Offset: 4 * i}},
			}},
		})
		s.pipelines = append(s.pipelines, pipeline)
		s.handles.pipelines = append(s.handles.pipelines, pipeline.Handle())
	}
	s.handles.layout = s.pipelines[0].LayoutHandle()
	return layouts.Sets[0]
}

func (s *scene) makeGroups(r *rig, shape sceneShape, layout *bindgroup.Layout) {
	values := make([][materialStride / 4]float32, shape.materials)
	for i := range values {
		values[i][0] = materialValue(i)
	}
	buffer := r.buffer(vk.BufferUsageUniformBuffer, device.Bytes(values))
	count := uint64(shape.materials)
	if shape.dynamic {
		count = 1
		s.handles.offsetCount = 1
	}
	for i := range count {
		s.groups = append(s.groups, groupOf(layout, bindgroup.BufferRange(buffer, i*materialStride, 16)))
	}
	// A second loop, so that each side's sets lie together in memory.
	for i := range count {
		group := groupOf(layout, bindgroup.BufferRange(buffer, i*materialStride, 16))
		s.handles.sets = append(s.handles.sets, group.Handle())
	}
}

// makeMeshes gives each mesh two vertices, one of them zeros, so that the sum depends on the index buffer.
func (s *scene) makeMeshes(r *rig, shape sceneShape) {
	for i := range shape.meshes {
		index := i % 2
		words := make([]float32, 2*shape.pipelines)
		for pipeline := range shape.pipelines {
			words[index*shape.pipelines+pipeline] = meshValue(i, pipeline)
		}
		vertices := r.buffer(vk.BufferUsageVertexBuffer, device.Bytes(words))
		indices := r.buffer(vk.BufferUsageIndexBuffer, device.Bytes([]uint16{uint16(index), 0}))
		s.meshes = append(s.meshes, sceneMesh{vertices, indices})
		s.handles.meshes = append(s.handles.meshes, [2]vk.Buffer{vertices.Handle(), indices.Handle()})
	}
}

func (s *scene) makeList(shape sceneShape, count int) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range count {
		pipeline := i * shape.pipelines / count
		material := i * shape.materials / count
		mesh := random.IntN(shape.meshes)
		pushed := float32(1 + i%7)
		d := sceneDraw{pipeline: uint32(pipeline), mesh: uint32(mesh)}
		d.constants.Transform = [16]float32{0: pushed, 5: 1, 10: 1, 15: 1}
		if shape.dynamic {
			d.offset = uint32(material) * materialStride
		} else {
			d.group = uint32(material)
		}
		s.list = append(s.list, d)
		s.adds = append(s.adds, materialValue(material)+meshValue(mesh, pipeline)+pushed)
	}
}

// sum returns what the first count draws add up to.
func (s *scene) sum(count int) (sum float32) {
	for _, value := range s.adds[:count] {
		sum += value
	}
	return sum
}

var nothingBound = sceneDraw{pipeline: math.MaxUint32, group: math.MaxUint32, mesh: math.MaxUint32}

// record is the twin of draw_scene in baseline_record.c.
func (s *scene) record(recorder *device.Recorder, list []sceneDraw) {
	last := &nothingBound
	for i := range list {
		d := &list[i]
		if d.pipeline != last.pipeline {
			recorder.BindPipeline(s.pipelines[d.pipeline])
		}
		if d.group != last.group || d.offset != last.offset {
			if s.dynamic {
				recorder.BindGroup(0, s.groups[d.group], d.offset)
			} else {
				recorder.BindGroup(0, s.groups[d.group])
			}
		}
		if d.mesh != last.mesh {
			mesh := s.meshes[d.mesh]
			recorder.BindVertexBuffer(0, mesh.vertices, 0)
			recorder.BindIndexBuffer(mesh.indices, 0, vk.IndexTypeUint16)
		}
		device.Push(recorder, d.constants)
		recorder.DrawIndexed(1, 1, 0, 0, 0)
		last = d
	}
}
