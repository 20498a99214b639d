package picture

import (
	"bytes"
	"encoding/binary"
)

// EXIF data has the layout of a TIFF file. Damage in it counts as absence: the pixels may still be good.

const (
	orientationTag = 274
	samplesTag     = 277
	planarTag      = 284
)

var exifPrefix = []byte("Exif\x00\x00")

// tiffTag returns a whole number from the first directory, or 0.
func tiffTag(data []byte, tag uint16) int {
	if len(data) < 8 {
		return 0
	}
	var order binary.ByteOrder = binary.LittleEndian
	if data[0] == 'M' {
		order = binary.BigEndian
	}
	directory := skip(data, int(order.Uint32(data[4:])))
	if order.Uint16(data[2:]) != 42 || len(directory) < 2 {
		return 0
	}
	for n, entry := order.Uint16(directory), directory[2:]; n > 0 && len(entry) >= 12; n, entry = n-1, entry[12:] {
		if order.Uint16(entry) != tag {
			continue
		}
		const short, long = 3, 4
		switch order.Uint16(entry[2:]) {
		case short:
			return int(order.Uint16(entry[8:]))
		case long:
			return int(order.Uint32(entry[8:]))
		}
	}
	return 0
}

func noEXIF([]byte) []byte { return nil }

func tiffEXIF(data []byte) []byte { return data }

func jpegEXIF(data []byte) []byte {
	const app1, startOfScan = 0xe1, 0xda
	for data = skip(data, 2); len(data) >= 4 && data[0] == 0xff && data[1] != startOfScan; {
		if data[1] == 0xff { // padding
			data = data[1:]
			continue
		}
		length := int(binary.BigEndian.Uint16(data[2:]))
		if exif, ok := bytes.CutPrefix(skip(take(data[2:], length), 2), exifPrefix); ok && data[1] == app1 {
			return exif
		}
		data = skip(data, 2+length)
	}
	return nil
}

func pngEXIF(data []byte) []byte {
	for data = skip(data, 8); len(data) >= 8; {
		length := int(binary.BigEndian.Uint32(data))
		if string(data[4:8]) == "eXIf" {
			return bytes.TrimPrefix(take(data[8:], length), exifPrefix)
		}
		data = skip(data, 12+length)
	}
	return nil
}

// Some writers keep JPEG's prefix.
func webpEXIF(data []byte) []byte { return bytes.TrimPrefix(webpChunk(data, "EXIF"), exifPrefix) }

func webpChunk(data []byte, name string) []byte {
	for data = skip(data, 12); len(data) >= 8; {
		length := int(binary.LittleEndian.Uint32(data[4:]))
		if string(data[:4]) == name {
			return take(data[8:], length)
		}
		data = skip(data, 8+length+length%2)
	}
	return nil
}

func skip(data []byte, n int) []byte { return data[min(n, len(data)):] }

func take(data []byte, n int) []byte { return data[:min(n, len(data))] }
