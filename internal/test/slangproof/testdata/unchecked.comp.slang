// slangc: -DSCORIA_UNCHECKED
#include "modes.slang"

[shader("compute")]
[numthreads(1, 1, 1)]
void main() { run(); }
