package main

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void trim(void) { malloc_trim(0); }
#else
static void trim(void) {}
#endif
*/
import "C"

// trimCHeap returns what the driver has freed, which glibc keeps in an arena for each thread.
func trimCHeap() { C.trim() }
