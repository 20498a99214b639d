#!/usr/bin/env bash
# Makes the pictures here, which Go cannot encode, from the pattern of pattern_test.go.
# Needs Debian's imagemagick, libjpeg-turbo-progs and webp. The tests do not run it.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
im() { convert-im6 "$@"; }

im \( -size 16x16 'xc:rgb(230,30,20)' -size 15x16 'xc:rgb(20,200,40)' +append \) \
	\( -size 16x11 'xc:rgb(10,20,60)' -size 15x11 'xc:rgb(250,245,235)' +append \) -append +repage -depth 8 "$work/p.ppm"
im "$work/p.ppm" -alpha set -channel A -evaluate set 32896 +channel -depth 8 "PNG32:$work/half.png"

for sampling in 1x1 2x1 1x2 2x2 4x1 4x2; do
	cjpeg -quality 95 -optimize -sample $sampling "$work/p.ppm" >sampled-$sampling.jpg
done
cjpeg -quality 95 -progressive "$work/p.ppm" >progressive.jpg
cjpeg -quality 95 -optimize -rgb "$work/p.ppm" >rgb.jpg
im "$work/p.ppm" -colorspace CMYK -quality 95 -strip cmyk.jpg
im "$work/p.ppm" -interlace PNG -strip PNG24:interlaced.png
im "$work/p.ppm" -type TrueColor -compress LZW -define tiff:endian=msb big-endian-lzw.tiff
cwebp -quiet -lossless "$work/p.ppm" -o lossless.webp
cwebp -quiet -q 95 "$work/p.ppm" -o lossy.webp
cwebp -quiet -lossless "$work/half.png" -o half-lossless.webp
cwebp -quiet -q 95 "$work/half.png" -o half-lossy.webp

cjpeg -arithmetic "$work/p.ppm" >unsupported-arithmetic.jpg
cjpeg -optimize -sample 3x1 "$work/p.ppm" >unsupported-3x1.jpg
im "$work/p.ppm" -type Palette -compress RLE BMP3:unsupported-rle.bmp
im "$work/p.ppm" -colorspace CMYK -compress Zip unsupported-cmyk.tiff
im "$work/p.ppm" -type TrueColor -interlace Plane -compress Zip unsupported-planes.tiff
webpmux -frame lossless.webp +100 -frame lossy.webp +100 -o unsupported-animated.webp
