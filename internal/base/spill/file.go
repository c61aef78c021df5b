package spill

import (
	"fmt"
	"os"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// File is a temporary file of zstd frames, made when it is first needed. It is
// safe for concurrent use.
type File struct {
	folder string

	mutex sync.Mutex
	file  *os.File
	end   int64
}

// Extent is where one frame lies in a File.
type Extent struct {
	offset int64
	packed int
	// Size is the length of the data.
	Size int
}

// codec is one goroutine's means of packing and unpacking frames.
type codec struct {
	encoder       *zstd.Encoder
	decoder       *zstd.Decoder
	plain, packed []byte
}

var codecs = sync.Pool{New: func() any {
	// These fail only on invalid options.
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest),
		zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<17))
	decoder, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
	return &codec{encoder: encoder, decoder: decoder}
}}

// NewFile returns a File that will lie in folder, or in the system's temporary folder for "".
func NewFile(folder string) *File { return &File{folder: folder} }

// Append writes the parts, joined, as one frame.
func (f *File) Append(parts ...[]byte) (Extent, error) {
	c := codecs.Get().(*codec)
	defer codecs.Put(c)
	c.plain = c.plain[:0]
	for _, part := range parts {
		c.plain = append(c.plain, part...)
	}
	c.packed = c.encoder.EncodeAll(c.plain, c.packed[:0])
	extent := Extent{packed: len(c.packed), Size: len(c.plain)}
	file, err := f.reserve(&extent)
	if err == nil {
		_, err = file.WriteAt(c.packed, extent.offset)
	}
	if err != nil {
		return Extent{}, fmt.Errorf("spilling to disk: %w", err)
	}
	return extent, nil
}

func (f *File) reserve(extent *Extent) (file *os.File, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.file == nil {
		if f.file, err = os.CreateTemp(f.folder, "spill-*.zst"); err != nil {
			return nil, err
		}
	}
	extent.offset = f.end
	f.end += int64(extent.packed)
	return f.file, nil
}

// Read fills data, which must have the extent's Size.
func (f *File) Read(extent Extent, data []byte) error {
	c := codecs.Get().(*codec)
	defer codecs.Put(c)
	if cap(c.packed) < extent.packed {
		c.packed = make([]byte, extent.packed)
	}
	_, err := f.file.ReadAt(c.packed[:extent.packed], extent.offset)
	if err == nil {
		c.plain, err = c.decoder.DecodeAll(c.packed[:extent.packed], c.plain[:0])
	}
	if err != nil {
		return fmt.Errorf("reading spilled data: %w", err)
	}
	copy(data, c.plain)
	return nil
}

// Close removes the file.
func (f *File) Close() {
	if f.file != nil {
		_ = f.file.Close()
		_ = os.Remove(f.file.Name())
		f.file = nil
	}
}
