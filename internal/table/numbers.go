package table

// These numbers are scoria_bindless.glsl's, which explains them. A test holds each to that file.
const (
	// The bindings of the table's own buffers.
	RecordsBinding = 0
	FaultsBinding  = 7
	// PlaceholderBytes is the size of the placeholder for buffers.
	PlaceholderBytes = 1 << 20

	detailWords   = 8
	detailLevels  = 3
	detailSamples = 4
	detailFormat  = 5
	detailFilter  = 6

	faultWords  = 16
	faultBlocks = 5
	zeroHandle  = 464519168
	wrongFormat = 24
	wrongFilter = 25
	// FaultBytes is the size of the fault buffer.
	FaultBytes = 4 * faultWords * (faultBlocks + wrongFilter + 1)
)
