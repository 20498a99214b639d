// Package invariant has the assertions that run under the race detector, and cost nothing without it.
package invariant

// Check panics if one of Scoria's own rules is broken. No input of a user's can cause that.
func Check(holds bool, rule string) {
	if Enabled && !holds {
		panic("scoria: broken invariant: " + rule)
	}
}
