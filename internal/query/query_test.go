package query

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTimestampsBecomeNanoseconds(t *testing.T) {
	for name, c := range map[string]struct {
		begin, end []uint64
		bits       uint32
		period     float32
		want       uint64
	}{
		"by the period":              {[]uint64{100}, []uint64{103}, 64, 52.083, 156},
		"round a short counter":      {[]uint64{1<<36 - 2}, []uint64{3}, 36, 1, 5},
		"round a full one":           {[]uint64{math.MaxUint64}, []uint64{1}, 64, 10, 20},
		"out of order":               {[]uint64{8}, []uint64{7}, 48, 1, 0},
		"all views in the first":     {[]uint64{10, 0}, []uint64{17, 0}, 64, 1, 7},
		"each view in its own":       {[]uint64{10, 11}, []uint64{23, 24}, 64, 1, 14},
		"from outside a pass, to in": {[]uint64{10}, []uint64{13, 0}, 64, 1, 3},
	} {
		assert.Equal(t, c.want, nanoseconds(c.begin, c.end, c.bits, c.period), name)
	}
}
