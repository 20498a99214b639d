package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/scoria-vk/scoria/device"
)

// passTimes has the GPU time each pass, and keeps a running mean of each.
type passTimes struct {
	enabled bool
	passes  []*passTime

	shown   string
	shownAt float64
}

type passTime struct {
	name    string
	running []*device.Query[time.Duration] // oldest first
	mean    time.Duration
}

func newPassTimes(dev *device.Device) passTimes {
	return passTimes{enabled: dev.Info().Limits.TimestampComputeAndGraphics && dev.Enabled("hostQueryReset")}
}

// measure also names the pass for graphics debuggers such as RenderDoc.
func (t *passTimes) measure(f frameState, name string, record func()) {
	f.BeginLabel(name)
	defer f.EndLabel()
	if !t.enabled {
		record()
		return
	}
	timer := f.BeginTimer()
	record()
	f.EndTimer(timer)

	i := slices.IndexFunc(t.passes, func(p *passTime) bool { return p.name == name })
	if i < 0 {
		i, t.passes = len(t.passes), append(t.passes, &passTime{name: name})
	}
	t.passes[i].running = append(t.passes[i].running, timer)
}

// collect takes the times that are there already, so it never waits.
func (p *passTime) collect() {
	for ; len(p.running) > 0 && p.running[0].Done(); p.running = p.running[1:] {
		if spent, err := p.running[0].Wait(context.Background()); err == nil {
			p.mean += (spent - p.mean) / 2
		}
	}
}

func (t *passTimes) summary() string {
	if !t.enabled {
		return "the device has no timers"
	}
	var parts []string
	for _, p := range t.passes {
		p.collect()
		parts = append(parts, fmt.Sprintf("%s %.2f ms", p.name, 1000*p.mean.Seconds()))
	}
	return strings.Join(parts, ", ")
}

// status is the summary, renewed slowly enough to read.
func (t *passTimes) status(seconds float64) string {
	if seconds-t.shownAt > 0.5 {
		t.shown, t.shownAt = t.summary(), seconds
	}
	return t.shown
}
