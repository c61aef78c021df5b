package lexicon

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"runtime"
	"time"
	"unsafe"

	"example.com/shengci/internal/base/mapped"
)

// The cache file is the built-in lexicon's columns as they lie in memory:
//
//	checksum  8 bytes, the CRC-32 of all that follows
//	section   8 bytes of length, the data, zeros up to a multiple of 8
//
// with a section each for the labels and cost scale (JSON), text, ends, counts,
// labelOf, nodes and filter. It is only a cache: one that is missing, damaged or
// cannot be written costs a rebuild, and is no error.
//
// Checking the sum would read the whole file at every start. So a file that has been checked
// is sealed: the microseconds of its time of change are set from the sum. Any writing breaks the seal.
const (
	cacheLayout   = 5 // raise with any change to the columns, the hash or the costs
	cacheSections = 7
)

type cacheHeader struct {
	Labels []label
	Scale  costScale
}

// cachePath returns "" when there is nowhere to keep a cache.
func cachePath(simplifiedSize, traditionalSize int) string {
	folder := os.Getenv("SHENGCI_CACHE")
	if folder == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(base, "shengci")
	}
	return filepath.Join(folder, fmt.Sprintf("builtin-%d-%d-%d-%s", cacheLayout, simplifiedSize, traditionalSize, runtime.GOARCH))
}

func readCache(path string) (*Lexicon, bool) {
	data, unmap, err := mapped.Open(path)
	if err != nil {
		return nil, false
	}
	var sections [][]byte
	if isIntact(path, data) {
		sections = splitSections(data[8:])
	}
	var header cacheHeader
	if len(sections) != cacheSections || json.Unmarshal(sections[0], &header) != nil {
		unmap()
		return nil, false
	}
	// Words point into the mapping, so it stays for the life of the process.
	return &Lexicon{
		labels: header.Labels, scale: header.Scale,
		text:    unsafe.String(unsafe.SliceData(sections[1]), len(sections[1])),
		ends:    mapped.Cast[uint32](sections[2]),
		counts:  mapped.Cast[int64](sections[3]),
		labelOf: mapped.Cast[uint32](sections[4]),
		trie:    trie{nodes: mapped.Cast[node](sections[5]), filter: mapped.Cast[uint64](sections[6])},
	}, true
}

func isIntact(path string, data []byte) bool {
	info, err := os.Stat(path)
	if err != nil || len(data) < 8 || len(data)%8 != 0 {
		return false
	}
	sum := binary.LittleEndian.Uint64(data)
	// It is never 0, which is all that a coarse file system has.
	sealed := info.ModTime().Truncate(time.Second).Add(time.Duration(1+sum%999_999) * time.Microsecond)
	if info.ModTime().Equal(sealed) {
		return true
	}
	if sum != uint64(crc32.ChecksumIEEE(data[8:])) {
		return false
	}
	// A power cut must not leave the seal without the data.
	if file, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil && errors.Join(file.Sync(), file.Close()) == nil {
		_ = os.Chtimes(path, time.Time{}, sealed)
	}
	return true
}

func splitSections(data []byte) (sections [][]byte) {
	for len(data) > 0 {
		size := binary.LittleEndian.Uint64(data)
		if data = data[8:]; size > uint64(len(data)) {
			return nil
		}
		sections = append(sections, data[:size])
		data = data[(size+7)&^7:]
	}
	return sections
}

func writeCache(path string, l *Lexicon) {
	header, err := json.Marshal(cacheHeader{l.labels, l.scale})
	if path == "" || err != nil || os.MkdirAll(filepath.Dir(path), 0o755) != nil {
		return
	}
	parts, checksum := [][]byte{nil}, crc32.NewIEEE()
	for _, section := range [cacheSections][]byte{
		header, []byte(l.text), mapped.Cast[byte](l.ends), mapped.Cast[byte](l.counts),
		mapped.Cast[byte](l.labelOf), mapped.Cast[byte](l.trie.nodes), mapped.Cast[byte](l.trie.filter),
	} {
		parts = append(parts, binary.LittleEndian.AppendUint64(nil, uint64(len(section))), section, make([]byte, -len(section)&7))
	}
	for _, part := range parts {
		checksum.Write(part)
	}
	parts[0] = binary.LittleEndian.AppendUint64(nil, uint64(checksum.Sum32()))

	file, err := os.CreateTemp(filepath.Dir(path), "partial-")
	if err != nil {
		return
	}
	defer os.Remove(file.Name())
	for _, part := range parts {
		if err == nil {
			_, err = file.Write(part)
		}
	}
	if file.Close() == nil && err == nil {
		_ = os.Rename(file.Name(), path)
	}
}
