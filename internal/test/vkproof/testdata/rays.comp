// glslang: --target-env vulkan1.2
#version 460
#extension GL_EXT_ray_query : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(binding = 1) writeonly buffer Target { uvec2 hits[]; };

// Ray i starts at x = 10i and runs along z. It gives the instance's index and the distance, or zeros.
void main() {
	uint i = gl_GlobalInvocationID.x;
	rayQueryEXT query;
	rayQueryInitializeEXT(query, scene, gl_RayFlagsOpaqueEXT, 0x01, vec3(10 * i, 0, 0), 0.0, vec3(0, 0, 1), 100.0);
	while (rayQueryProceedEXT(query)) {}
	hits[i] = uvec2(0);
	if (rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionTriangleEXT) {
		hits[i] = uvec2(rayQueryGetIntersectionInstanceCustomIndexEXT(query, true), round(rayQueryGetIntersectionTEXT(query, true)));
	}
}
