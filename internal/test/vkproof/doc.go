// Package vkproof tests package vk on real drivers, with nothing in between.
//
// Its own code is the C side of those tests, which a test file may not hold. It
// plays another binding, and so shares no declaration with vk.
package vkproof
