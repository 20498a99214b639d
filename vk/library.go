//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

/*
#cgo linux LDFLAGS: -ldl

#include <stdint.h>
#include <stdlib.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static void *open_loader(const char *name, char **problem) {
	// The default folders leave out the current one, where anyone might plant a library.
	HMODULE library = LoadLibraryExA(name, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
	return library ? (void *)GetProcAddress(library, "vkGetInstanceProcAddr") : NULL;
}
#else
#include <dlfcn.h>
#include <string.h>

static void *open_loader(const char *name, char **problem) {
	void *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
	void *entry = library ? dlsym(library, "vkGetInstanceProcAddr") : NULL;
	const char *text = entry ? NULL : dlerror();
	*problem = text ? strdup(text) : NULL;
	return entry;
}
#endif

static uintptr_t get_proc_addr(uintptr_t fn, void *handle, const char *name) {
	return (uintptr_t)((void (*(*)(void *, const char *))(void))fn)(handle, name);
}
*/
import "C"

import (
	"runtime"
	"strings"
	"unsafe"
)

// openLoader returns the vkGetInstanceProcAddr of the first library that has
// one. The library stays open, as drivers do not survive being unloaded.
func openLoader(names []string) (unsafe.Pointer, error) {
	a := newArena()
	defer a.release()
	var tried []string
	for _, name := range names {
		var problem *C.char
		if entry := C.open_loader((*C.char)(a.string(name, "name")), &problem); entry != nil {
			return entry, nil
		}
		if problem != nil {
			name = C.GoString(problem)
			free(unsafe.Pointer(problem))
		}
		tried = append(tried, name)
	}
	return nil, &loaderError{loaderRemedy(runtime.GOOS) + " (tried " + strings.Join(tried, "; ") + ")"}
}

func getProcAddr(fn cptr, handle unsafe.Pointer, name string) cptr {
	a := newArena()
	defer a.release()
	p := a.string(name, "name")
	if a.problem != "" {
		return 0
	}
	return cptr(C.get_proc_addr(C.uintptr_t(fn), handle, (*C.char)(p)))
}
