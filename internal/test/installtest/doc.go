// Package installtest gets and builds Scoria from outside the checkout, as its users do, with no network.
package installtest
