// dot.vert, with built-ins that are in no block.

float4 main(uint vertex : SV_VertexID) : SV_Position { return float4(0.5 * vertex - 0.75, 0, 0, 1); }
