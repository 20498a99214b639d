//go:build !race

package invariant

// Enabled reports that invariants are checked.
const Enabled = false
