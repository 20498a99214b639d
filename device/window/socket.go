//go:build linux || freebsd || netbsd || openbsd

package window

// #include <poll.h>
import "C"

// hungUp reports whether the other end has closed a socket. It neither reads nor waits.
func hungUp(socket C.int) bool {
	request := C.struct_pollfd{fd: socket, events: C.POLLIN}
	return C.poll(&request, 1, 0) > 0 && request.revents&(C.POLLHUP|C.POLLERR) != 0
}
