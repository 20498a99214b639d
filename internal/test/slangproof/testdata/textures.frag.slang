#define FRAGMENT
#define DERIVATIVES
#include "textures.slang"
