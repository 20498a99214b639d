#include "textures.slang"
