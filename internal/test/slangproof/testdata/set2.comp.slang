// slangc: -DSCORIA_SET=2
#include "modes.slang"

[shader("compute")]
[numthreads(1, 1, 1)]
void main() { run(); }
