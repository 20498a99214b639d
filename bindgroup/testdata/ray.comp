// glslang: --target-env vulkan1.2
#version 460
#extension GL_EXT_ray_query : require
layout(binding = 0) buffer IO { uint io[]; };
layout(binding = 1) uniform accelerationStructureEXT scenes[2];

// Gives the distance along +Z to the first scene.
void main() {
	rayQueryEXT query;
	rayQueryInitializeEXT(query, scenes[0], gl_RayFlagsOpaqueEXT, 0xff, vec3(0.1, 0.1, 0), 0, vec3(0, 0, 1), 100);
	while (rayQueryProceedEXT(query)) {}
	io[0] = uint(rayQueryGetIntersectionTEXT(query, true) + 0.5);
}
