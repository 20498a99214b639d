//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// check refuses a write that lacks the array which its type makes the driver read.
func (s *WriteDescriptorSet) check(a *arena) {
	switch s.DescriptorType {
	case DescriptorTypeSampler, DescriptorTypeCombinedImageSampler, DescriptorTypeSampledImage, DescriptorTypeStorageImage,
		DescriptorTypeInputAttachment, DescriptorTypeSampleWeightImageQCOM, DescriptorTypeBlockMatchImageQCOM:
		if len(s.ImageInfo) == 0 {
			a.refuse("WriteDescriptorSet.ImageInfo is empty, but its DescriptorType needs it")
		}
	case DescriptorTypeUniformBuffer, DescriptorTypeStorageBuffer, DescriptorTypeUniformBufferDynamic, DescriptorTypeStorageBufferDynamic:
		if len(s.BufferInfo) == 0 {
			a.refuse("WriteDescriptorSet.BufferInfo is empty, but its DescriptorType needs it")
		}
	case DescriptorTypeUniformTexelBuffer, DescriptorTypeStorageTexelBuffer:
		if len(s.TexelBufferView) == 0 {
			a.refuse("WriteDescriptorSet.TexelBufferView is empty, but its DescriptorType needs it")
		}
	}
}

// GetDeviceFaultInfoEXT calls vkGetDeviceFaultInfoEXT. With a nil info it fills
// in counts; otherwise info's slices must be as long as counts says.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkGetDeviceFaultInfoEXT.html
func (h Device) GetDeviceFaultInfoEXT(counts *DeviceFaultCountsEXT, info *DeviceFaultInfoEXT) (Result, error) {
	a := newArena()
	defer a.release()
	if counts != nil && info != nil && (len(info.AddressInfos) < int(counts.AddressInfoCount) ||
		len(info.VendorInfos) < int(counts.VendorInfoCount) || uint64(len(info.VendorBinaryData)) < counts.VendorBinarySize) {
		a.refuse("a slice of info is shorter than counts says")
	}
	return h.getDeviceFaultInfoEXT(a, counts, info)
}
