package guard

// A set's hidden binding is an array of two storage buffers.
const (
	RecordElement = iota // the set's own record
	SharedElement        // the device's shared buffer

	HiddenDescriptors
)

// A record is some words of header, and then two for each element of each binding.
//
// The first of the two is zero for an empty element. Otherwise it is the size of a buffer, or else traits.
// The second is the length of a texel buffer, or the place of a texture's flag among the rendered ones.
const (
	RecordID = iota
	RecordVariableCount

	RecordHeader
	ElementWords = 2
)

// The shared buffer has a word of flags, a hash table of reports, and a flag for each
// texture that a pass can render to.
const (
	flagsWord    = 0
	firstReport  = reportWords
	reportSlots  = 1 << slotBits
	slotBits     = 9
	reportProbes = 8

	// ReportBytes is the part that a submission reads back and clears.
	ReportBytes = 4 * FirstRendered
	// FirstRendered is the word of the first flag. That one is never set, and other textures have it.
	FirstRendered = firstReport + reportSlots*reportWords
	RenderedFlags = 1 << 16
	SharedBytes   = 4 * (FirstRendered + RenderedFlags)
)

// The words of a report.
const (
	reportKey = iota
	reportShader
	reportRecord
	reportTag // and the rest of a note, in order
	reportElement
	reportWord
	reportOffset
	_

	reportWords
)

// maxNotes is how many bad accesses an invocation keeps.
const maxNotes = 32

// A tag is a site, a set's ordinal and a variable, from the top bit down.
const (
	variableBits = 10
	setBits      = 5
	siteShift    = variableBits + setBits

	maxVariables = 1 << variableBits
	maxSets      = 1 << setBits
	maxSites     = 1 << (32 - siteShift)
)

// Report is one bad access.
type Report struct {
	Shader, Record uint32 // their IDs
	Element        uint32
	tag            uint32
	word, offset   uint32
}

// Reports reads a copy of the shared buffer. more says that some did not fit.
func Reports(words []uint32) (reports []Report, more bool) {
	for slot := range reportSlots {
		if w := words[firstReport+slot*reportWords:]; w[reportKey] != 0 {
			reports = append(reports, Report{
				Shader: w[reportShader], Record: w[reportRecord], Element: w[reportElement],
				tag: w[reportTag], word: w[reportWord], offset: w[reportOffset],
			})
		}
	}
	return reports, words[flagsWord] != 0
}
