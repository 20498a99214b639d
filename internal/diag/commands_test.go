package diag_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/diag"
)

func TestEachCommandHasItsOwnNameInItsRules(t *testing.T) {
	for _, command := range []*diag.Command{
		diag.Draw, diag.DrawIndexed, diag.DrawIndirect, diag.DrawIndexedIndirect, diag.Dispatch, diag.DispatchIndirect,
	} {
		assert.NotContains(t, []string{command.Pipeline, command.CompatibleSet, command.EmptyDescriptor}, "")
		for field, value := range reflect.ValueOf(*command).Fields() {
			if rule := value.String(); strings.HasPrefix(rule, "VUID-") {
				assert.Contains(t, rule, "-vkCmd"+command.Name+"-", field.Name)
			}
		}
	}
}
