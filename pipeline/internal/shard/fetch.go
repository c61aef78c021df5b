package shard

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"example.com/shengci/corpus"
	"example.com/shengci/internal/base/machine"
)

// fetch is an element of fetch-S.json. Before map task S starts, its scheduler must
// copy the ranges of the file at URI to the same offsets of File, in the task's folder.
type fetch struct {
	URI    string     `json:"uri"`
	File   string     `json:"file"`
	Ranges [][2]int64 `json:"ranges"`
}

func hasURI(file corpus.File) bool { return machine.RefuseURI(file.Path) != nil }

func fetchedName(shard, place int) string { return fmt.Sprintf("corpus-%d-%d", shard, place) }

func writeFetchList(step Step, shard int, input shardInput) error {
	var list []fetch
	for place, file := range input.Files {
		ranges := input.Ranges
		if ranges == nil {
			ranges = [][2]int64{{0, file.Size}}
		}
		if hasURI(file) {
			list = append(list, fetch{file.Path, fetchedName(shard, place), ranges})
		}
	}
	if list == nil {
		return nil
	}
	text, err := json.Marshal(list)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(step.Folder, fmt.Sprintf("fetch-%d.json", shard)), text, 0o666)
}

// locate gives the files the paths that they have for a task. One that the leader saw must be there:
// to skip it, as a folder's unreadable file is, would hide a file system that is not mounted.
func (t Task) locate(files []corpus.File) error {
	for place, file := range files {
		if hasURI(file) {
			files[place].Path = filepath.Join(t.Folder, fetchedName(t.Number, place))
		}
		if _, err := os.Stat(files[place].Path); err != nil && file.Size > 0 {
			return fmt.Errorf("%s is missing where shard %d runs; every task must see the corpus at the leader's paths: %w",
				file.Path, t.Number, errors.Unwrap(err))
		}
	}
	return nil
}
