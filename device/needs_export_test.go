package device

// WithoutShaderFeatures runs open while Open leaves off what it enables only for shaders.
func WithoutShaderFeatures(open func()) {
	all := shaderFeatures
	defer func() { shaderFeatures = all }()
	shaderFeatures = nil
	open()
}

// ShaderFeatures returns what Open enables only for shaders.
func ShaderFeatures() []string { return shaderFeatures }
