package handles_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/table/handles"
)

func newIssuer(t *testing.T, kind uint32) *handles.Issuer {
	s := new(handles.Issuer)
	s.Init(kind)
	t.Cleanup(s.Close)
	return s
}

func TestHandleNamesItsSlotUntilItIsRevoked(t *testing.T) {
	s := newIssuer(t, 2)
	handle := s.Issue(5)
	assert.EqualValues(t, 2, handle>>handles.KindShift)
	assert.EqualValues(t, 5, s.Slot(handle))
	s.Move(handle, 9)
	assert.EqualValues(t, 9, s.Slot(handle))
	assert.False(t, s.Revoked(handle))
	assert.Zero(t, s.Slot(handle^1<<handles.KindShift), "another kind")

	s.Revoke(handle)
	next := s.Issue(9)
	assert.Equal(t, handle&handles.IndexMask, next&handles.IndexMask)
	assert.Zero(t, s.Slot(handle))
	assert.True(t, s.Revoked(handle))
	assert.False(t, s.Revoked(next+1<<handles.IndexBits), "a generation that is yet to come")
}

func TestGenerationsDoNotWrap(t *testing.T) {
	s := newIssuer(t, 1)
	first := s.Issue(1)
	s.Revoke(first)
	for range handles.BlockSize * handles.Generations {
		handle := s.Issue(1)
		if handle == first || handle>>handles.KindShift != 1 || s.Slot(first) != 0 {
			require.Failf(t, "a generation wrapped", "%#x came after %#x", handle, first)
		}
		s.Revoke(handle)
	}
	assert.True(t, s.Revoked(first), "in a block that is spent")
}

func TestHandleMeansNothingToAnotherIssuer(t *testing.T) {
	a, b := newIssuer(t, 1), newIssuer(t, 1)
	handle := a.Issue(1)
	b.Issue(1)
	assert.True(t, a.Knows(handle))
	assert.False(t, b.Knows(handle))
	assert.Zero(t, b.Slot(handle))
}

func TestChangedPagesAreCopiesAndComeOnce(t *testing.T) {
	s := newIssuer(t, 3)
	handle := s.Issue(7)
	s.Issue(8)
	pages := s.TakeChanged(nil)
	require.Len(t, pages, 1)
	assert.Empty(t, s.TakeChanged(nil))

	s.Revoke(handle)
	word := 2<<handles.IndexBits + handle&handles.IndexMask - pages[0].First
	assert.Equal(t, handle&^handles.IndexMask|7, pages[0].Words[word])
	assert.Zero(t, s.TakeChanged(nil)[0].Words[word])
}

func TestSizesFollowTheRecords(t *testing.T) {
	var sizes handles.Words
	sizes.Set(6<<handles.IndexBits+handles.BlockSize+1, 64)
	want := handles.Page{First: 6<<handles.IndexBits + handles.BlockSize}
	want.Words[1] = 64
	assert.Equal(t, []handles.Page{want}, sizes.TakeChanged(nil))
	sizes.Set(6<<handles.IndexBits+handles.BlockSize+1, 64)
	assert.Empty(t, sizes.TakeChanged(nil))
}

func TestAClosedIssuersHandleIsStaleInLaterOnes(t *testing.T) {
	for _, kind := range []uint32{4, handles.FirstExtended + 1} {
		var first, known uint32
		for table := range 130 {
			s := newIssuer(t, kind)
			for range 4096 {
				if handle := s.Issue(1); first == 0 {
					first = handle
				}
			}
			if table > 0 && s.Knows(first) {
				known++
				require.Zero(t, s.Slot(first))
				require.True(t, s.Revoked(first))
			}
			s.Close()
		}
		assert.NotZero(t, known, "no later issuer had its index")
	}
}

func TestExtendedKindsShareNoRecordAndNoHandle(t *testing.T) {
	a, b := newIssuer(t, handles.FirstExtended+14), newIssuer(t, handles.FirstExtended+15)
	one, other := a.Issue(1), b.Issue(1)
	assert.EqualValues(t, handles.FirstExtended+14, handles.KindOf(one))
	assert.EqualValues(t, handles.FirstExtended+15, handles.KindOf(other))
	assert.Zero(t, a.Slot(other))
	assert.False(t, b.Reserve(1<<handles.ExtendedIndexBits))
	assert.NotEqual(t, a.TakeChanged(nil)[0].First, b.TakeChanged(nil)[0].First)
}
