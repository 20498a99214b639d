// Package structure tests the source itself: that packages call only downward,
// and that docs/rules.md lists the rules which the code checks.
package structure
