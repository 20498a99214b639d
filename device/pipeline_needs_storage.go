package device

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// narrowAccess is what numbers of 8 and of 16 bits need in one storage class. The first feature allows both.
type narrowAccess struct{ where, feature8, rule8, feature16, rule16 string }

var narrowInBuffers = narrowAccess{
	"a storage buffer",
	"storageBuffer8BitAccess", "VUID-RuntimeSpirv-storageBuffer8BitAccess-06328",
	"storageBuffer16BitAccess", "VUID-RuntimeSpirv-storageBuffer16BitAccess-11161",
}

var narrowInInterfaces = narrowAccess{
	"an input or an output",
	"", "VUID-RuntimeSpirv-None-10980",
	"storageInputOutput16", "VUID-RuntimeSpirv-storageInputOutput16-11162",
}

var narrowAccesses = map[uint32]narrowAccess{
	spirv.StorageStorageBuffer:         narrowInBuffers,
	spirv.StoragePhysicalStorageBuffer: narrowInBuffers,
	spirv.StorageInput:                 narrowInInterfaces,
	spirv.StorageOutput:                narrowInInterfaces,
	spirv.StorageUniform: {
		"a uniform buffer",
		"uniformAndStorageBuffer8BitAccess", "VUID-RuntimeSpirv-uniformAndStorageBuffer8BitAccess-06329",
		"uniformAndStorageBuffer16BitAccess", "VUID-RuntimeSpirv-uniformAndStorageBuffer16BitAccess-06332",
	},
	spirv.StoragePushConstant: {
		"push constants",
		"storagePushConstant8", "VUID-RuntimeSpirv-storagePushConstant8-06330",
		"storagePushConstant16", "VUID-RuntimeSpirv-storagePushConstant16-06333",
	},
	spirv.StorageWorkgroup: {
		"a shared block",
		"workgroupMemoryExplicitLayout8BitAccess", "VUID-RuntimeSpirv-workgroupMemoryExplicitLayout8BitAccess-10756",
		"workgroupMemoryExplicitLayout16BitAccess", "VUID-RuntimeSpirv-workgroupMemoryExplicitLayout16BitAccess-10757",
	},
}

// checkStorage looks at every variable of the module, used or not: the driver is given them all.
func (n *needs) checkStorage() *Error {
	x := n.index
	packers := []*spirv.Packer{
		x.NewPacker(spirv.PackingExtended), x.NewPacker(spirv.PackingBase), x.NewPacker(spirv.PackingScalar),
	}
	for _, s := range x.Storage() {
		if err := n.checkVariable(s); err != nil {
			return err
		}
		if s.Class == spirv.StorageWorkgroup && !x.Has(s.Type.Word(1), spirv.DecorationBlock) {
			continue // Its layout is the driver's.
		}
		if err := n.checkNarrow(s); err != nil {
			return err
		}
		if packing, ok := n.packingOf(s.Class); ok {
			if misplaced := packers[packing].Check(s.Type); misplaced != nil {
				return n.badPacking(s, misplaced)
			}
		}
	}
	return nil
}

func (n *needs) checkVariable(s spirv.Stored) *Error {
	x, id := n.index, s.Variable.Word(2)
	switch {
	case s.Class == spirv.StorageWorkgroup && len(s.Variable) > 4:
		return n.feature("shaderZeroInitializeWorkgroupMemory", "initializes the shared "+n.variableName(id),
			"VUID-RuntimeSpirv-shaderZeroInitializeWorkgroupMemory-06372")
	case s.Class == spirv.StorageUniform && s.Type.Is(spirv.OpTypeStruct, 3) &&
		x.Def(s.Type[len(s.Type)-1]).Op() == spirv.OpTypeRuntimeArray:
		return n.feature("shaderUniformBufferUnsizedArray",
			"ends "+n.variableName(id)+" with an array of no fixed length",
			"VUID-RuntimeSpirv-shaderUniformBufferUnsizedArray-11806")
	case s.Type.Is(spirv.OpTypeImage, 9) && s.Type[3] != spirv.DimSubpassData && s.Type[7] == 2 && s.Type[8] == 0:
		return n.checkFormatless(id)
	}
	return nil
}

// checkFormatless is for a storage image that declares no format. Where formats can tell, it is up to each.
func (n *needs) checkFormatless(id uint32) *Error {
	if n.adapter.Version >= vk.Version13 || n.adapter.extensions[vk.KHRFormatFeatureFlags2ExtensionName] {
		return nil
	}
	does := "declares " + n.variableName(id) + " with no format, and not as "
	if !n.index.Has(id, spirv.DecorationNonWritable) {
		err := n.feature("shaderStorageImageWriteWithoutFormat", does+"readonly", "VUID-RuntimeSpirv-apiVersion-07954")
		if err != nil {
			return err
		}
	}
	if !n.index.Has(id, spirv.DecorationNonReadable) {
		return n.feature("shaderStorageImageReadWithoutFormat", does+"writeonly", "VUID-RuntimeSpirv-apiVersion-07955")
	}
	return nil
}

func (n *needs) checkNarrow(s spirv.Stored) *Error {
	access, ok := narrowAccesses[s.Class]
	switch {
	case !ok || n.caps.Features[access.feature8]:
	case s.Has8 && access.feature8 == "":
		return n.refuse("has 8-bit numbers in %s", access.where).Remedy("use wider ones").Rule(access.rule8)
	case s.Has8:
		return n.feature(access.feature8, "has 8-bit numbers in "+access.where, access.rule8)
	case s.Has16:
		return n.feature(access.feature16, "has 16-bit numbers in "+access.where, access.rule16)
	}
	return nil
}

func scalarFeature(class uint32) string {
	if class == spirv.StorageWorkgroup {
		return "workgroupMemoryExplicitLayoutScalarBlockLayout"
	}
	return "scalarBlockLayout"
}

// packingOf returns the loosest packing that the device allows in a storage class, if blocks there have offsets.
func (n *needs) packingOf(class uint32) (spirv.Packing, bool) {
	switch class {
	case spirv.StorageUniform, spirv.StorageStorageBuffer, spirv.StoragePhysicalStorageBuffer,
		spirv.StoragePushConstant, spirv.StorageWorkgroup:
	default:
		return 0, false
	}
	switch {
	case n.caps.Features[scalarFeature(class)]:
		return spirv.PackingScalar, true
	case class == spirv.StorageUniform && !n.caps.Features["uniformBufferStandardLayout"]:
		return spirv.PackingExtended, true
	}
	return spirv.PackingBase, true
}

// badPacking names the features that would allow a block, if any would.
func (n *needs) badPacking(s spirv.Stored, m *spirv.Misplaced) *Error {
	const rule = "VUID-VkShaderModuleCreateInfo-pCode-08737"
	x := n.index
	if worse := x.NewPacker(spirv.PackingScalar).Check(s.Type); worse != nil {
		return n.refuse("has a block whose member %s %s", worse.Path(x), worse.Problem).
			Remedy("move the member: no device allows that").
			Rule(rule)
	}
	var ways []spirv.Way
	if x.NewPacker(spirv.PackingBase).Check(s.Type) == nil {
		ways = append(ways, spirv.Way{By: spirv.ByFeature, Name: "uniformBufferStandardLayout"})
	}
	ways = append(ways, spirv.Way{By: spirv.ByFeature, Name: scalarFeature(s.Class)})
	return n.lacks(fmt.Sprintf("has a block whose member %s %s", m.Path(x), m.Problem), ways).Rule(rule)
}
