package device

import (
	"encoding/hex"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Users have such bytes on disk. Never change them: add a case for a new version.
const storedCacheV1 = "53636f7269615043" + "01000000" + "02100000" + "bf730000" + "03000006" +
	"aa000000000000000000000000000000" + "bb000000000000000000000000000000" + "0300000000000000" + "010203" + "4b01e064"

func TestPipelineCacheFormat(t *testing.T) {
	maker := cacheMaker{0x1002, 0x73bf, 0x06000003, [16]byte{0xaa}, [16]byte{0xbb}}
	stored, err := hex.DecodeString(storedCacheV1)
	require.NoError(t, err)
	data, err := unpackCache(maker, stored)
	require.NoError(t, err)
	require.Equal(t, []byte{1, 2, 3}, data)
	require.Equal(t, stored, packCache(maker, data))

	for i := range stored {
		_, err := unpackCache(maker, stored[:i])
		require.ErrorContains(t, err, "cut short", i)
		damaged := slices.Clone(stored)
		damaged[i] ^= 0x80
		_, err = unpackCache(maker, damaged)
		require.Error(t, err, i)
	}
	_, err = unpackCache(maker, append(slices.Clone(stored), 0))
	require.ErrorContains(t, err, "corrupted")
	maker.DriverVersion++
	_, err = unpackCache(maker, stored)
	require.ErrorContains(t, err, "another")
}
