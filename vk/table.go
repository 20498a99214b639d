//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"slices"
	"strings"
	"sync"
	"unsafe"
)

// maxAttempts bounds an enumeration against a driver that always answers VK_INCOMPLETE.
const maxAttempts = 64

// A command is an index into a table. Aliases share one.
type command uint16

// A level is the kind of handle that a command is resolved for.
type level uint8

const (
	globalLevel level = iota
	instanceLevel
	physicalDeviceLevel
	deviceLevel
)

// An entry is a name under which a core version or an extension offers a command.
type entry struct {
	command   command
	level     level
	version   Version
	extension string
	name      string
}

// A table holds the entry points and the Go-side state of a loader, instance,
// physical device or device. Queues and command buffers share their device's.
type table struct {
	procs [commandCount]cptr

	parent     *table
	lookUp     cptr           // vkGetInstanceProcAddr, or for a device vkGetDeviceProcAddr
	handle     unsafe.Pointer // what lookUp takes
	version    Version
	extensions []string // with those of the instance
	destroyed  bool

	mu              sync.Mutex
	physicalDevices map[unsafe.Pointer]*table
	callbacks       map[callbackOwner][]callbackID
	memorySizes     map[DeviceMemory]DeviceSize
	deferred        map[DeferredOperationKHR]*arena
}

// resolve fills in the commands of a level. A non-null address proves nothing,
// since the loader has one for every core command, so the version and the
// extensions decide which name is asked for.
func (t *table) resolve(l level) {
	for _, e := range entries {
		offered := e.version <= t.version
		if e.extension != "" {
			offered = slices.Contains(t.extensions, e.extension)
		}
		if e.level == l && offered && t.procs[e.command] == 0 {
			t.procs[e.command] = t.ask(e.name)
		}
	}
}

func (t *table) ask(name string) cptr { return getProcAddr(t.lookUp, t.handle, name) }

func (t *table) proc(c command) cptr {
	if t == nil {
		return 0
	}
	return t.procs[c]
}

// procAddr is the table's entry for a command of level l, under any of its
// names. For other names it is whatever Vulkan answers.
func (t *table) procAddr(l level, name string) unsafe.Pointer {
	if !t.alive() {
		return nil
	}
	for _, e := range entries {
		if e.level == l && e.name == name {
			return t.procs[e.command].ptr()
		}
	}
	return t.ask(name).ptr()
}

func (t *table) alive() bool { return t != nil && !t.destroyed }

// missing explains why c has no entry point.
func (t *table) missing(c command) error {
	if t == nil {
		return refusal(c, "called on a null handle")
	}
	if t.destroyed {
		return refusal(c, "called after its instance or device was destroyed")
	}
	var sources []string
	for _, e := range entries {
		switch {
		case e.command != c:
		case e.extension != "":
			sources = append(sources, e.extension)
		default:
			sources = append(sources, "Vulkan "+strings.TrimSuffix(e.version.String(), ".0"))
		}
	}
	return &commandError{c, ErrMissingCommand, "it needs " + strings.Join(sources, " or ")}
}

// destroy frees the Go-side state, and turns later commands into errors.
func (t *table) destroy() {
	FlushDebugMessages()
	t.mu.Lock()
	defer t.mu.Unlock()
	t.destroyed = true
	clear(t.procs[:])
	for _, child := range t.physicalDevices {
		child.destroyed = true
		clear(child.procs[:])
	}
	for _, ids := range t.callbacks {
		unregister(ids)
	}
	for _, a := range t.deferred {
		a.letGo()
	}
	t.physicalDevices, t.callbacks, t.memorySizes, t.deferred = nil, nil, nil, nil
}

// store sets an element of a map that is made on first use.
func store[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}
