package runs

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/shengci/internal/base/machine"
	"example.com/shengci/internal/format/arrowfile"
	"example.com/shengci/internal/format/unpack"
	"example.com/shengci/lexicon"
)

// LexiconSize is about how large some lexicons are. Bytes is 0 for those that are built already.
type LexiconSize struct{ Words, Bytes int64 }

// ToBuild returns the memory that reading and building them takes at its peak.
func (s LexiconSize) ToBuild() int64 {
	const program, perWord, copiesOfText = 48 << 20, 180, 2
	if s.Bytes == 0 {
		return 0
	}
	return program + perWord*s.Words + copiesOfText*s.Bytes
}

// CountLargeLexicons takes a line or a row for a word, which is far quicker than reading them. It passes over
// small files and those that cannot be read, and gives the built-in lexicon's size only beside a large one.
func CountLargeLexicons(names []string) (size LexiconSize) {
	const small = 1 << 20
	for _, name := range names {
		if exists(filepath.Join(name, LexiconFile)) {
			name = filepath.Join(name, LexiconFile)
		}
		_ = filepath.WalkDir(name, func(path string, _ fs.DirEntry, _ error) error {
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > small {
				size.add(path)
			}
			return nil
		})
	}
	if size.Words > 0 && slices.Contains(names, lexicon.BuiltinName) {
		if builtin, err := lexicon.Load(nil, nil); err == nil {
			size.Words += int64(builtin.Len())
		}
	}
	return size
}

func (s *LexiconSize) add(path string) {
	file, err := os.Open(path)
	if err != nil {
		return
	}
	defer file.Close()
	content, err := unpack.NewReader(file)
	if err != nil {
		return
	}
	defer content.Close()
	buffered := bufio.NewReaderSize(content, 1<<16)
	if head, _ := buffered.Peek(8); arrowfile.Is(head) {
		s.addRows(buffered)
		return
	}
	buffer := make([]byte, 1<<16)
	for n := 0; err == nil; {
		n, err = buffered.Read(buffer)
		s.Words, s.Bytes = s.Words+int64(bytes.Count(buffer[:n], []byte{'\n'})), s.Bytes+int64(n)
	}
}

func (s *LexiconSize) addRows(content io.Reader) {
	const usualWord = 10
	batches, err := arrowfile.NewBatches(content)
	for err == nil {
		batch, next := batches.Next()
		if err = next; err == nil {
			s.Words, s.Bytes = s.Words+batch.NumRows(), s.Bytes+usualWord*batch.NumRows()
		}
	}
}

// checkRoom serves the commands that have no budget. It spares a machine with ample memory the counting.
func checkRoom(names []string) error {
	const ample = 4 << 30
	room := machine.Memory()
	if room >= ample {
		return nil
	}
	if size := CountLargeLexicons(names); size.ToBuild() > room {
		return fmt.Errorf("a lexicon of about %d words needs %dMiB, and this process can have %dMiB: %s",
			size.Words, size.ToBuild()>>20, room>>20, machine.AdviseLimit(size.ToBuild()))
	}
	return nil
}
