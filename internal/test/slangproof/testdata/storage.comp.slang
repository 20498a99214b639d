#include "storage.slang"
