//go:build (linux || freebsd || netbsd || openbsd) && !wayland

// Functions that not every system has are looked up at run time, so that building needs only Xlib.

#include <X11/Xlib.h>
#include <dlfcn.h>
#include <stdatomic.h>

void glfwPostEmptyEvent(void); // The GLFW binding links this in.

// scoriaXCBConnection returns the connection beneath a display, or NULL without libX11-xcb.
void *scoriaXCBConnection(void *display) {
	void *library = dlopen("libX11-xcb.so.1", RTLD_LAZY);
	if (!library) {
		library = dlopen("libX11-xcb.so", RTLD_LAZY);
	}
	if (!library) {
		return NULL;
	}
	void *(*get)(Display *) = dlsym(library, "XGetXCBConnection");
	return get ? get(display) : NULL;
}

static Display *watched;
static XIOErrorHandler standard;
static atomic_int lost;

// Xlib has one of these for all displays, and its default exits.
static int onIOError(Display *display) {
	return display == watched ? 0 : standard(display);
}

static void insteadOfExit(Display *display, void *data) {
	if (!atomic_exchange(&lost, 1)) {
		glfwPostEmptyEvent(); // Or GLFW would spin on the dead socket for the rest of its timeout.
	}
}

// scoriaWatchX11 keeps Xlib from ending the process when it loses the display. Before 1.7, nothing can.
void scoriaWatchX11(void *display) {
	void (*setExitHandler)(Display *, void (*)(Display *, void *), void *) =
		dlsym(dlopen(NULL, RTLD_LAZY), "XSetIOErrorExitHandler");
	if (!setExitHandler) {
		return;
	}
	watched = display;
	setExitHandler(display, insteadOfExit, NULL);
	XIOErrorHandler current = XSetIOErrorHandler(NULL);
	standard = XSetIOErrorHandler(onIOError);
	if (current != standard) {
		XSetIOErrorHandler(current); // The program's own, or ours from an earlier call.
	}
}

int scoriaX11Lost(void) { return atomic_load(&lost); }
