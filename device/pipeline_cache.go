package device

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"log/slog"

	"github.com/scoria-vk/scoria/vk"
)

// A stored cache is a cacheHeader, the driver's data, and the CRC-32 of both, all little-endian.
// Users keep these bytes on disk, so every later release must read version 1. docs/devices.md has the layout.
const (
	cacheMagic   = "ScoriaPC"
	cacheVersion = 1
)

type cacheHeader struct {
	Magic   [8]byte
	Version uint32
	Maker   cacheMaker
	Length  uint64 // of the driver's data
}

// cacheMaker is the device and driver that a cache is good for.
type cacheMaker struct {
	VendorID, DeviceID, DriverVersion uint32
	PipelineCacheUUID, DriverUUID     [vk.UUIDSize]byte
}

func (a *adapter) cacheMaker() cacheMaker {
	var ids vk.PhysicalDeviceIDProperties
	a.query(&ids)
	p := a.handle.GetPhysicalDeviceProperties()
	return cacheMaker{p.VendorID, p.DeviceID, uint32(p.DriverVersion), p.PipelineCacheUUID, ids.DriverUUID}
}

func packCache(maker cacheMaker, data []byte) []byte {
	header := cacheHeader{[8]byte([]byte(cacheMagic)), cacheVersion, maker, uint64(len(data))}
	stored, _ := binary.Append(nil, binary.LittleEndian, header) // It fails only for a type of no fixed size.
	stored = append(stored, data...)
	return binary.LittleEndian.AppendUint32(stored, crc32.ChecksumIEEE(stored))
}

// unpackCache returns the driver's data. Drivers crash on data that is damaged, or not their own.
func unpackCache(maker cacheMaker, stored []byte) ([]byte, error) {
	var header cacheHeader
	end := max(0, len(stored)-crc32.Size)
	start, err := binary.Decode(stored[:end], binary.LittleEndian, &header)
	switch {
	case !bytes.HasPrefix([]byte(cacheMagic), stored[:min(len(stored), len(cacheMagic))]):
		return nil, errors.New("it is not from Device.PipelineCache")
	case err == nil && header.Version != cacheVersion:
		return nil, errors.New("its format is of a later release")
	case err != nil || header.Length > uint64(end-start):
		return nil, errors.New("it is cut short")
	case header.Length < uint64(end-start) ||
		crc32.ChecksumIEEE(stored[:end]) != binary.LittleEndian.Uint32(stored[end:]):
		return nil, errors.New("it is corrupted")
	case header.Maker != maker:
		return nil, errors.New("it is from another device, driver or driver version")
	}
	return stored[start:end], nil
}

// openPipelineCache makes the cache that all pipelines share. Vulkan synchronizes its use.
func (d *Device) openPipelineCache(stored []byte, logger *slog.Logger) (err error) {
	if len(stored) > 0 {
		var data []byte
		data, err = unpackCache(d.adapter.cacheMaker(), stored)
		if err == nil {
			d.pipelineCache, err = d.state.VK.CreatePipelineCache(&vk.PipelineCacheCreateInfo{InitialData: data})
		}
		if err == nil {
			return nil
		}
		logger.Info("ignored the pipeline cache", "reason", err)
	}
	d.pipelineCache, err = d.state.VK.CreatePipelineCache(&vk.PipelineCacheCreateInfo{})
	return err
}

// PipelineCache returns what the driver has compiled so far, for [Options.PipelineCache] in a later run.
func (d *Device) PipelineCache() ([]byte, error) {
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	data, err := d.state.VK.GetPipelineCacheData(d.pipelineCache)
	if err != nil {
		return nil, d.state.Fail(d.state.Name, err)
	}
	return packCache(d.adapter.cacheMaker(), data), nil
}
