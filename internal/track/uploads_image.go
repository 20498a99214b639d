package track

import (
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// placedBox is a copy that has been given its wave.
type placedBox struct {
	box  *resource.Box
	wave int
}

// planImage plans the uploads of one image. What they touch is a transfer destination from the first barrier to the last.
func (p *uploadPlan) planImage(uploads []*memory.Upload) {
	target, touched := uploads[0].Target, touchedPart(uploads)
	move := func(wave int, part vk.ImageSubresourceRange, from, to vk.ImageLayout) {
		if part.LevelCount > 0 {
			t := transition{Part: target.PartIn(part), from: from, to: to}
			p.transitions = append(p.transitions, waveTransition{wave, t})
		}
	}
	if first := uploads[0]; len(uploads) == 1 && first.New > 0 && !first.Zero && first.Size == 0 {
		move(afterAllWaves, touched, first.Initial, target.Layout) // It may have no transfer usage.
		return
	}
	if uploads[0].New > 0 {
		move(0, touched, uploads[0].Initial, destinationLayout)
	} else {
		move(0, touched, target.Layout, destinationLayout)
	}
	// No step may come before the wave floor, and none so far is in the wave next.
	floor, next := 0, 0
	sources := uint32(0) // the first levels, which blits have left as transfer sources
	p.earlier = p.earlier[:0]
	for _, u := range uploads {
		if sources > 0 {
			move(floor, levels(touched, 0, sources), sourceLayout, destinationLayout)
			sources = 0
		}
		if u.Zero {
			p.steps = append(p.steps, step{wave: next, action: clearImage, upload: u})
			next++
			floor = next
		}
		if u.Size > 0 {
			wave := p.placeBox(&u.Box, floor)
			p.steps = append(p.steps, step{wave: wave, action: copyToImage, upload: u})
			next = max(next, wave+1)
		}
		if u.Mips == (resource.MipChain{}) {
			continue
		}
		next = max(next, 1) // The first barrier has a transition of these levels already.
		for level := uint32(1); level < touched.LevelCount; level++ {
			move(next, levels(touched, level-1, 1), destinationLayout, sourceLayout)
			p.steps = append(p.steps, step{wave: next, action: blitLevel, upload: u, level: level})
			next++
		}
		floor, sources = next, touched.LevelCount-1
	}
	move(afterAllWaves, levels(touched, 0, sources), sourceLayout, target.Layout)
	move(afterAllWaves, levels(touched, sources, touched.LevelCount-sources), destinationLayout, target.Layout)
}

// placeBox returns the first wave, from floor on, that comes after every earlier copy that a box overlaps.
func (p *uploadPlan) placeBox(box *resource.Box, floor int) int {
	wave := floor
	for _, earlier := range p.earlier {
		if earlier.wave >= wave && box.Overlaps(earlier.box) {
			wave = earlier.wave + 1
		}
	}
	p.earlier = append(p.earlier, placedBox{box, wave})
	return wave
}

// touchedPart returns the least range that has all the levels and layers which the uploads write.
func touchedPart(uploads []*memory.Upload) vk.ImageSubresourceRange {
	var all vk.ImageSubresourceRange
	for i, u := range uploads {
		part := u.Target.Range
		if u.New == 0 && u.Mips == (resource.MipChain{}) {
			part = u.Box.Range(part.AspectMask)
		}
		if i == 0 {
			all = part
		}
		endLevel := max(all.BaseMipLevel+all.LevelCount, part.BaseMipLevel+part.LevelCount)
		endLayer := max(all.BaseArrayLayer+all.LayerCount, part.BaseArrayLayer+part.LayerCount)
		all.BaseMipLevel = min(all.BaseMipLevel, part.BaseMipLevel)
		all.BaseArrayLayer = min(all.BaseArrayLayer, part.BaseArrayLayer)
		all.LevelCount, all.LayerCount = endLevel-all.BaseMipLevel, endLayer-all.BaseArrayLayer
	}
	return all
}

// levels narrows a range to some of its levels.
func levels(part vk.ImageSubresourceRange, first, count uint32) vk.ImageSubresourceRange {
	part.BaseMipLevel += first
	part.LevelCount = count
	return part
}
