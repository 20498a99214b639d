package model

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAlternatives(t *testing.T) {
	for text, want := range map[string][][]string{
		"a":           {{"a"}},
		"a,b+c":       {{"a", "c"}, {"b", "c"}},
		"((a+b),c)+d": {{"a", "b", "d"}, {"c", "d"}},
		"a+(b,c)":     {{"a", "b"}, {"a", "c"}},
	} {
		got, rest := alternatives(text)
		assert.Equal(t, want, got, text)
		assert.Empty(t, rest, text)
	}
	for _, text := range []string{"(a", "a)"} {
		_, rest := alternatives(text)
		assert.NotEmpty(t, rest, text)
	}
}
