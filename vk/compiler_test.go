package vk

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const includeHeader = "#define VK_ENABLE_BETA_EXTENSIONS\n#include <vulkan/vulkan_core.h>\n"

// cc runs the C compiler on source. It is a process of its own, since vk must build without the header.
func cc(t *testing.T, source string, args ...string) string {
	words := strings.Fields(cmp.Or(os.Getenv("CC"), "cc"))
	command := exec.Command(words[0], append(append(words[1:], args...), "-x", "c", "-")...)
	command.Stdin = strings.NewReader(source)
	out, err := command.CombinedOutput()
	require.NoError(t, err, "this test needs a C compiler and Vulkan's headers (Debian's libvulkan-dev):\n%s", out)
	return string(out)
}

// headerText returns the header's declarations and macros, less comments.
func headerText(t *testing.T) string { return cc(t, includeHeader, "-E", "-dD", "-P") }

// A claim is what Go says of something, and the arguments of a printf that has C say it too.
type claim struct{ subject, want, printf string }

const probeStart = includeHeader + `#include <stddef.h>
#include <stdio.h>
#include <string.h>

// BITS is the bytes of a T that is zero but for v in the bit-field m, in hexadecimal.
#define BITS(T, m, v) ({ T s; unsigned u = v; memset(&s, 0, sizeof s); s.m = u; hex(&s, sizeof s); })
char *hex(const void *p, size_t n) {
	static char text[1024];
	for (size_t i = 0; i < n && i < sizeof text / 2 - 1; i++) sprintf(text + 2 * i, "%02x", ((const unsigned char *)p)[i]);
	return text;
}

int main(void) {
`

func verify(t *testing.T, claims []claim) {
	var source strings.Builder
	source.WriteString(probeStart)
	for _, c := range claims {
		source.WriteString("printf(" + c.printf + "); puts(\"\");\n")
	}
	probe := filepath.Join(t.TempDir(), "probe.exe")
	cc(t, source.String()+"}\n", "-o", probe)
	out, err := exec.Command(probe).Output()
	require.NoError(t, err)
	answers := strings.Split(strings.TrimSpace(string(out)), "\n")
	require.Len(t, answers, len(claims))
	for i, c := range claims {
		assert.Equal(t, strings.TrimSpace(answers[i]), c.want, c.subject)
	}
}
