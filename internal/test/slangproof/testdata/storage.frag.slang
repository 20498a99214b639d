#define FRAGMENT
#include "storage.slang"
